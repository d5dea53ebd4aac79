import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Session } from "./session.js";

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error("A renderer is used outside the page.");
  return session;
}
