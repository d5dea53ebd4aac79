import { expect, test } from "vitest";
import { userObject } from "../support/index.js";
import { runChecked } from "./checks.js";

const objects = {
  "s_point.srs": "global type s_point from structure\nlong x\nend type",
  "n_filler.sru": userObject(
    "n_filler",
    `public subroutine of_object (ref powerobject apo);s_point made
made.x = 7
apo = made
end subroutine
public subroutine of_any (ref any aa);aa = {4, 5, 6}
end subroutine
public subroutine of_chars (ref char ac[]);ac[2] = "X"
end subroutine
public subroutine of_long (ref long al);al = 9
end subroutine
public subroutine of_points (ref s_point astr[]);astr[1].x = 3
end subroutine
public subroutine of_transaction (ref transaction atr);atr = create transaction
atr.DBMS = "new"
end subroutine
public subroutine of_decimals (ref decimal adc[]);adc[3] = 1.005
end subroutine`,
  ),
};

test("what a routine assigns to a ref argument reaches the variable, whatever its type", async () => {
  const script = `n_filler n
s_point first, second
long list[], again[]
string text = "abc", twice[], other, twice[]
any held, points[]
decimal{2} money[]
n = create n_filler
n.of_object(first)
n.dynamic of_object(second)
n.of_any(list)
n.dynamic of_any(again)
MessageBox("aggregates", String(first.x) + String(second.x) + String(list[3]) + String(again[3]))
n.of_chars(text)
held = first
n.of_long(held.x)
first = held
n.of_points(points)
second = points[1]
MessageBox("views", text + String(first.x) + String(second.x))
n.of_transaction(SQLCA)
MessageBox("SQLCA", SQLCA.DBMS)
n.of_decimals(money)
MessageBox("places", String(money[1]) + " " + String(money[3]))
MessageBox("Default!", Mid("lantern", 4, Default!))`;
  expect(await runChecked(script, objects)).toEqual([
    "aggregates: 7766",
    "views: aXc93",
    "SQLCA: new",
    "places: 0.00 1.01",
    "Default!: tern",
  ]);
});
