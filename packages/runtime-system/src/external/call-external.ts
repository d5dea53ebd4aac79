import { type Any, fromAny, type Ref, runtimeError, settings } from "@pb2ts/runtime-core";
import { windowsDesktop } from "../process/screen.js";
import { rawArgument, resultCType, resultValue } from "./arguments.js";
import { boundVariablesOf } from "./bound-variables.js";
import { Marshaller } from "./memory-layout.js";
import { mappedLibrary, nativeFunction } from "./native-libraries.js";
import {
  type ArgumentsOf,
  bareName,
  describeParameter,
  type ExternalSignature,
  libraryKey,
  type Prototype,
  type ResultOf,
} from "./signature.js";
import { isWindowsLibrary, portableFunction } from "./windows/index.js";

interface Replacement {
  readonly signature: ExternalSignature;
  readonly implementation: (...args: never) => unknown;
}

const replacements = new Map<string, Replacement[]>();
const keyOf = ({ library, name }: ExternalSignature) =>
  `${libraryKey(library)}\0${bareName(name).toLowerCase()}`;

/**
 * Gives your own code for a DLL's function. Copy the signature from the converted `callExternal`:
 * it types the arguments and the result. Supply each overload that scripts declare.
 */
export function supplyExternal<const Signature extends ExternalSignature>(
  signature: Signature,
  implementation: (...args: ArgumentsOf<Signature["parameters"]>) => ResultOf<Signature>,
): void {
  const key = keyOf(signature);
  replacements.set(key, [{ signature, implementation }, ...(replacements.get(key) ?? [])]);
}

function sameParameters(first: Prototype, second: Prototype): boolean {
  const shape = ({ parameters }: Prototype) =>
    parameters
      .map(describeParameter)
      .flatMap(({ type, ref, array }) => [type === "longptr" ? "long" : type, ref, array]);
  const [one, other] = [shape(first), shape(second)];
  return one.length === other.length && one.every((part, at) => part === other[at]);
}

/** Converts what a user's code returns to the declared datatype. */
export function declaredResult({ returns }: Prototype, result: unknown): Any {
  return returns === undefined
    ? undefined
    : fromAny(result as Any, returns === "longptr" ? "long" : returns);
}

/**
 * Calls a function of a DLL: the code that was supplied for it, else the library that the settings
 * name, else outside Windows the runtime's portable version, else the DLL itself.
 */
export function callExternal<const Signature extends ExternalSignature>(
  signature: Signature,
  ...args: (Any | Ref<Any>)[]
): ResultOf<Signature>;
export function callExternal(signature: ExternalSignature, ...args: (Any | Ref<Any>)[]): unknown {
  const name = bareName(signature.name);
  const supplied = replacements.get(keyOf(signature));
  if (supplied) {
    const match = supplied.find((each) => sameParameters(each.signature, signature));
    if (!match)
      throw runtimeError(
        42,
        `The code supplied for DLL function ${name} has other parameters than this call`,
      );
    return declaredResult(signature, Reflect.apply(match.implementation, undefined, args));
  }

  const { library, parameters, returns } = signature;
  const ansi = /;\s*ansi/i.test(signature.name) || settings.stringModel === "ansi";
  const marshaller = new Marshaller(ansi ? "encodingansi!" : "encodingutf16le!", signature);
  const result = resultCType(returns);
  const raw = args.map((argument, at) =>
    rawArgument(parameters[at] ?? "any", argument, marshaller),
  );
  // A browser's user has another screen than the machine's, even on Windows.
  const onUsersScreen = /^(user|gdi)32$/.test(libraryKey(library)) && windowsDesktop()?.size();
  const native = (process.platform === "win32" && !onUsersScreen) || mappedLibrary(library);
  const portable = native ? undefined : portableFunction(library, name);
  const values = raw.map(({ value }) => value);
  const cTypes = raw.map(({ cType }) => cType);
  const returned = portable
    ? portable(values, marshaller)
    : nativeFunction(library, name, result, cTypes)(...values);
  if (!isWindowsLibrary(library)) boundVariablesOf(library).afterCall(name, raw);
  for (const { after } of raw) after?.();
  return resultValue(returns, returned, marshaller);
}
