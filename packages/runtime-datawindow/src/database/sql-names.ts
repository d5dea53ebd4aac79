import { type NameWriter, sqlNameWriter } from "@pb2ts/parser/datawindow/definition";
import { dbParmSwitch, type Session } from "@pb2ts/runtime-sql/internal";

/** Writes names as that connection wants them. */
export function nameWriter(session: Session | undefined): NameWriter {
  return sqlNameWriter({
    delimits: session && dbParmSwitch(session.dbParm, "delimitidentifier"),
    lowerCase: session?.dialect === "postgresql",
    mark: session?.dialect === "mysql" ? "`" : '"',
  });
}
