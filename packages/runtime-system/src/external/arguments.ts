import {
  type Any,
  datatypeOf,
  fromAny,
  isNull,
  PbArray,
  type Ref,
  runtimeError,
  type TypeSpec,
  untag,
} from "@pb2ts/runtime-core";
import { isStandIn, narrow, POINTER_SIZE, widen } from "./addresses.js";
import { allocate, type Marshaller, unsupported } from "./memory-layout.js";
import { describeParameter, type ExternalParameter, type ExternalType } from "./signature.js";

/** An argument as a library sees it: a whole number, a floating-point one, or memory. */
export type RawValue = bigint | number | Buffer | null;

export interface RawArgument {
  readonly cType: string;
  readonly value: RawValue;
  /** Carries what the library wrote back to the script's variable. */
  readonly after?: () => void;
}

const pointer = (value: Buffer | null, after?: () => void): RawArgument => ({
  cType: "void *",
  value,
  after,
});
const isLong = (type: TypeSpec): type is "long" | "ulong" => type === "long" || type === "ulong";

export function rawArgument(
  parameter: ExternalParameter,
  argument: Any | Ref<Any>,
  marshaller: Marshaller,
): RawArgument {
  const { type: declared, ref, array } = describeParameter(parameter);
  const variable =
    ref && !array && typeof declared === "string" ? (argument as Ref<Any>) : undefined;
  const given = variable ? variable.value : (argument as Any);
  const type = declared === "longptr" ? "long" : declared === "any" ? datatypeOf(given) : declared;
  const value = untag(given);

  if (value instanceof PbArray || typeof type !== "string") {
    if (value === null || value === undefined) throw runtimeError(68);
    const layout =
      value instanceof PbArray
        ? marshaller.arrayLayout(declared === "longptr" ? declared : type, value.length)
        : marshaller.layoutOf(type);
    if (isNull(value) && !ref) return pointer(null);
    const memory = allocate(layout.size);
    layout.write(memory, 0, value);
    return pointer(memory, ref && (() => layout.read(memory, 0, value)));
  }
  if (type === "string" || type === "blob") {
    if (value === null && !variable) return pointer(null);
    const memory = marshaller.bytesOf(type, value);
    return pointer(
      memory,
      variable && (() => (variable.value = marshaller.valueIn(type, memory, value))),
    );
  }
  if (!variable) return byValue(type, value, marshaller);
  const isAddress = declared === "longptr";
  if (isLong(type) && !isAddress && POINTER_SIZE === 8) return longByReference(type, variable);
  const layout = marshaller.layoutOf(isAddress ? declared : type);
  const memory = allocate(layout.size);
  layout.write(memory, 0, value);
  return pointer(memory, () => (variable.value = layout.read(memory, 0, value)));
}

function byValue(type: TypeSpec, value: Any, marshaller: Marshaller): RawArgument {
  if (type === "real" || type === "double")
    return { cType: type === "real" ? "float" : "double", value: fromAny(value, type) ?? 0 };
  if (type === "longlong") return { cType: "int64_t", value: fromAny(value, type) ?? 0n };
  // Every smaller whole number fills a register, so that it also suits a size_t or a C long.
  if (isLong(type)) return { cType: "intptr_t", value: widen(fromAny(value, type) ?? 0) };
  const layout = marshaller.layoutOf(type);
  const memory = Buffer.alloc(layout.size);
  layout.write(memory, 0, value);
  const number = type === "integer" ? memory.readInt16LE() : memory.readUIntLE(0, layout.size);
  return { cType: "intptr_t", value: BigInt(number) };
}

/** The library may write 32 bits or a whole address. The upper half shows afterwards which it did. */
function longByReference(type: "long" | "ulong", variable: Ref<Any>): RawArgument {
  const before = fromAny(variable.value, type) ?? 0;
  const wide = widen(before);
  const memory = allocate(8);
  memory.writeBigInt64LE(wide);
  const upper = memory.readInt32LE(4);
  return pointer(memory, () => {
    const whole = memory.readInt32LE(4) !== upper || isStandIn(before);
    variable.value = fromAny(whole ? narrow(memory.readBigInt64LE()) : memory.readInt32LE(), type);
  });
}

const RESULT_TYPES = new Map<ExternalType | undefined, string>([
  [undefined, "void"],
  ["byte", "uint8_t"],
  ["integer", "int16_t"],
  ["uint", "uint16_t"],
  ["long", "int32_t"],
  ["ulong", "uint32_t"],
  ["longlong", "int64_t"],
  ["longptr", "intptr_t"],
  ["real", "float"],
  ["double", "double"],
  ["boolean", "int32_t"],
  ["char", "uint16_t"],
  ["string", "uintptr_t"],
]);

export function resultCType(type: ExternalType | undefined): string {
  const cType = RESULT_TYPES.get(type);
  if (!cType) throw unsupported(`a result of type ${typeof type === "string" ? type : type?.name}`);
  return cType;
}

export function resultValue(
  type: ExternalType | undefined,
  raw: number | bigint,
  marshaller: Marshaller,
): Any {
  if (type === undefined) return undefined;
  if (type === "longptr") return narrow(BigInt(raw));
  if (type === "string") return marshaller.textAt(BigInt(raw));
  if (type === "boolean") return Number(raw) !== 0;
  if (type !== "char") return fromAny(raw, type);
  return marshaller.layoutOf(type).read(Buffer.of(Number(raw) & 255, Number(raw) >> 8), 0, "");
}
