import { userObject } from "../support/index.js";

// Programs that are hard on what is inferred across a project: objects that are unset, null or
// destroyed behind a script's back, and nulls that travel through calls between objects.

const peer = userObject(
  "n_peer",
  `type variables
long il_count
string is_text
n_peer inv_next
end variables

public function long of_bump ();il_count++
return il_count
end function
public function n_peer of_next ();return inv_next
end function
public subroutine of_drop ();destroy inv_next
end subroutine`,
);

/** An object that hands itself on, so that a local's new object is not the script's alone. */
const joiner = userObject(
  "n_joiner",
  `public subroutine of_join (n_peer anv_host);anv_host.inv_next = this
end subroutine`,
  "n_peer",
);

const helpers = `
public subroutine of_note (any a_value);
if IsNull(a_value) then
  is_trace += "null;"
else
  is_trace += String(a_value) + ";"
end if
end subroutine
public subroutine of_destroy (n_peer anv);destroy anv
end subroutine
public function long of_spoil ();of_note("spoil")
destroy inv_a
return 1
end function
public subroutine of_renew (ref n_peer anv);anv = create n_peer
end subroutine
public function long of_peek (ref n_peer anv, ref long al);return anv.il_count + al
end function
public subroutine of_forget (ref n_peer anv);SetNull(anv)
end subroutine
`;

class Writer {
  #depth = 0;
  /** The routine being written. It has variables of its own, so that some are never null. */
  #case = 0;

  constructor(dice) {
    this.dice = dice;
  }

  variable() {
    return this.dice.pick([
      "l_a",
      "l_a",
      "l_b",
      "l_boxed",
      "a_peer",
      "inv_a",
      "inv_a",
      "inv_b",
      "n_peer",
    ]);
  }

  object() {
    const { dice } = this;
    return dice.chance(85)
      ? this.variable()
      : `${this.variable()}.${dice.pick(["inv_next", "of_next()"])}`;
  }

  number(depth = 1) {
    const { dice } = this;
    const n = this.#case;
    const simple = () => dice.pick(["1", "2", "l_number", `il_${n}`, `istr.f${n}`, "a_number"]);
    if (depth === 0) return simple();
    return dice.either(
      simple,
      () => `${this.object()}.il_count`,
      () => `${this.object()}.il_count`,
      () => `${this.object()}.of_bump()`,
      () => `(${this.number(depth - 1)} + ${this.number(depth)})`,
      () => `of_pass${n}(${this.number(depth - 1)})`,
      () => (dice.chance(20) ? "of_spoil()" : simple()),
    );
  }

  condition() {
    const { dice } = this;
    const object = this.variable();
    return dice.either(
      () => `IsValid(${object})`,
      () => `not IsValid(${object})`,
      () => `IsNull(${object})`,
      () => `IsNull(${object}) or not IsValid(${object})`,
      () => `${object} = ${this.variable()}`,
      () => `${object}.il_count = ${dice.below(3)}`,
      () => `${this.number()} > 1 ${dice.pick(["and", "or"])} ${this.number()} < 3`,
    );
  }

  /** Rare, so that most of a routine's values stay free of null. */
  nullSource() {
    const n = this.#case;
    const place = this.dice.pick([`il_${n}`, `istr.f${n}`, "l_number"]);
    return this.dice.pick([
      `SetNull(${place})`,
      `${place} = null_number`,
      `of_note(this.dynamic of_pass${n}(null_number))`,
      `l_any = this\nl_any.il_${n} = null_number`,
      `l_list[1] = null_number\nl_list[2] = 1\nl_any = l_list\nl_pair = l_any\nof_note(l_pair.first + 1)`,
    ]);
  }

  block() {
    this.#depth++;
    const lines = this.dice.times(2, 4, () => this.statement());
    this.#depth--;
    return lines.join("\n");
  }

  statement() {
    const { dice } = this;
    const n = this.#case;
    if (this.#depth < 2 && dice.chance(30)) {
      return dice.either(
        () => `if ${this.condition()} then\n${this.block()}\nelse\n${this.block()}\nend if`,
        () => `for n${this.#depth} = 1 to 2\n${this.block()}\nnext`,
        () => this.guarded(),
      );
    }
    return dice.either(
      () => `${this.variable()} = create n_peer`,
      () => `${this.variable()} = ${this.object()}`,
      () => `${this.variable()}.inv_next = ${this.object()}`,
      () => `${this.variable()}.il_count = ${this.number()}`,
      () => `of_note(${this.number()})`,
      () => `of_note("n" + String(${this.number()} + 1))`,
      () => `${dice.pick(["l_number", `il_${n}`, `istr.f${n}`])} = ${this.number(dice.below(2))}`,
      () => (dice.chance(25) ? this.nullSource() : `of_note(ClassName(${this.variable()}))`),
      () =>
        dice.pick([
          `destroy ${this.variable()}`,
          `SetNull(${this.variable()})`,
          `of_destroy(${this.object()})`,
          `${this.variable()}.of_drop()`,
          `of_${dice.pick(["renew", "forget"])}(${dice.pick(["l_boxed", "inv_a", "inv_b", "n_peer"])})`,
          `of_note(of_peek(${dice.pick(["l_a", "l_b", "a_peer"])}, l_number))`,
          "l_own = create n_joiner\nl_own.of_join(inv_b)\ninv_b.of_drop()\nof_note(l_own.il_count)",
        ]),
    );
  }

  guarded() {
    return `try\n${this.block()}\ncatch (NullObjectError e)\nof_note(e.Number)\nend try`;
  }

  routine(n) {
    this.#case = n;
    return `public function long of_pass${n} (long al_value);return al_value + 1
end function
public subroutine of_case${n} (n_peer a_peer, long a_number);
n_peer l_a, l_b, l_boxed
n_joiner l_own
long n0, n1, l_number, null_number
any l_any, l_list[]
s_two l_pair
SetNull(null_number)
${["l_a", "l_b", "l_boxed", "inv_a", "inv_b", "n_peer", "inv_a.inv_next"]
  .filter((name) => name.startsWith("inv_a") || this.dice.chance(85))
  .map((name) => `${name} = create n_peer`)
  .join("\n")}
${this.dice.times(4, 6, () => this.guarded()).join("\n")}
end subroutine
`;
  }
}

/** A project whose script prints one line for each generated routine. */
export function randomObjectProject(dice, count) {
  const writer = new Writer(dice);
  const cases = Array.from({ length: count }, (_, n) => n);
  const calls = cases.map(
    (n) => `n = create n_objects
given = create n_peer
${dice.pick(["", "", "", "destroy given", "SetNull(given)"])}
n.of_case${n}(given, ${dice.chance(20) ? "nothing" : "1"})
MessageBox("${n}", n.is_trace)`,
  );
  const variables = `type variables
string is_trace
long ${cases.map((n) => `il_${n}`).join(", ")}
s_fields istr
n_peer inv_a
private n_peer inv_b
end variables`;
  const structure = (name, fields) =>
    `global type ${name} from structure\n${fields.map((each) => `long ${each}`).join("\n")}\nend type`;
  return {
    script: ["n_objects n\nn_peer given\nlong nothing\nSetNull(nothing)", ...calls].join("\n"),
    objects: {
      "s_two.srs": structure("s_two", ["first", "second"]),
      "s_fields.srs": structure(
        "s_fields",
        cases.map((n) => `f${n}`),
      ),
      "n_peer.sru": peer,
      "n_joiner.sru": joiner,
      "n_objects.sru": userObject(
        "n_objects",
        [variables, helpers, ...cases.map((n) => writer.routine(n))].join("\n"),
      ),
    },
  };
}
