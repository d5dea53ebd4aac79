import { type ProtocolUser, typing } from "../support/protocol-user.js";
import { paint } from "../windows/painter.js";

const commands = `string ls_line, ls_verb, ls_rest, ls_path, ls_name, ls_values[]
blob lblb_part, lblb_parts[]
contextkeyword lcx_keywords
w_probe lw_none
integer li_file
long ll_count

ls_line = sle_command.Text + " "
sle_command.Text = ""
ls_verb = Left(ls_line, Pos(ls_line, " ") - 1)
ls_rest = Trim(Mid(ls_line, Len(ls_verb) + 2))
choose case ls_verb
	case "add"
		is_added += ls_rest + ";"
		st_result.Text = is_added
	case "read"
		if ls_rest = "" then ls_rest = "welcome.txt"
		li_file = FileOpen(ls_rest, TextMode!)
		ls_line = "unreadable"
		if li_file > 0 then FileReadEx(li_file, ls_line)
		FileClose(li_file)
		st_result.Text = ls_line
	case "write"
		li_file = FileOpen(ls_rest, TextMode!, Write!)
		st_result.Text = String(FileWriteEx(li_file, "written"))
		FileClose(li_file)
	case "ini"
		if ls_rest <> "" then SetProfileString("probe.ini", "look", "color", ls_rest)
		st_result.Text = ProfileString(GetCurrentDirectory() + "\\PROBE.INI", "look", "color", "none")
	case "registry"
		if ls_rest <> "" then RegistrySet("HKEY_CURRENT_USER\\Software\\Probe", "name", ls_rest)
		RegistryGet("HKEY_CURRENT_USER\\Software\\Probe", "name", ls_name)
		st_result.Text = ls_name
	case "run"
		st_result.Text = String(Run(ls_rest))
	case "variable"
		GetContextService("Keyword", lcx_keywords)
		lcx_keywords.GetContextKeywords(ls_rest, ls_values)
		st_result.Text = "unset"
		if UpperBound(ls_values) > 0 then st_result.Text = ls_values[1]
	case "choose"
		if GetFileOpenName("Choose", ls_path, ls_name) = 1 then st_result.Text = ls_name + " " + String(FileLength(ls_path))
	case "export"
		GetFileSaveName("Export", ls_path, ls_name, "txt")
		li_file = FileOpen(ls_path, TextMode!, Write!)
		FileWriteEx(li_file, ls_rest)
		FileClose(li_file)
	case "sql"
		EXECUTE IMMEDIATE :ls_rest;
		st_result.Text = String(SQLCA.SQLCode)
	case "commit"
		COMMIT;
		st_result.Text = "commit " + String(SQLCA.SQLCode)
	case "fail"
		lw_none.Title = ls_rest
	case "throw"
		RuntimeError lre_own
		lre_own = create RuntimeError
		lre_own.SetMessage(ls_rest)
		throw lre_own
	case "loop"
		st_result.Text = "looping"
		do while true
			ll_count = 1 - ll_count
		loop
	case "eat"
		do while true
			lblb_parts[UpperBound(lblb_parts) + 1] = Blob(Space(5000000))
		loop
	case "crash"
		abort()
	case "flood"
		Timer(0.01)
	case "halt"
		HALT CLOSE
end choose`;

const place = (y: number): string[] => [
  `integer y = ${y}`,
  "integer width = 2000",
  "integer height = 90",
];

/** An application that does whatever is typed into it, and shows the result. */
export const probe: Record<string, string> = {
  ...paint({
    "probe.sra": {
      from: "application",
      scripts: { open: "CONNECT;\nOpen(w_probe)", close: "DISCONNECT;" },
    },
    "w_probe.srw": {
      from: "window",
      declares: ['string title = "Probe"', "integer width = 2400", "integer height = 800"],
      variables: "string is_added",
      controls: {
        sle_command: { from: "singlelineedit", declares: [...place(0), "integer taborder = 10"] },
        st_result: { from: "statictext", declares: place(100) },
        cb_do: {
          from: "commandbutton",
          declares: [...place(200), "boolean default = true", 'string text = "Do"'],
          scripts: { clicked: commands },
        },
      },
      scripts: {
        timer: "Title = Fill(String(Rand(32767)), 900000)",
      },
    },
  }),
  "probe.ini": "[look]\r\ncolor=green\r\n",
  "welcome.txt": "Welcome",
  "pb2ts.config.json": JSON.stringify({
    runtime: { drives: { "D:": "~/d" }, libraries: { "msvcrt.dll": cLibrary() } },
  }),
};
probe["w_probe.srw"] = (probe["w_probe.srw"] ?? "").replace(
  "type variables",
  'type prototypes\nsubroutine abort() library "msvcrt.dll"\nend prototypes\n$&',
);

function cLibrary(): string {
  return (
    { linux: "libc.so.6", darwin: "libSystem.dylib" }[process.platform as string] ?? "msvcrt.dll"
  );
}

export function resultOf(user: ProtocolUser): string {
  const view = user.view("st_result");
  return view.kind === "text" ? view.text : "";
}

/** Has the probe do something, and gives its result. */
export async function command(user: ProtocolUser, line: string): Promise<string> {
  await user.act(...typing(`${line}\n`));
  return user.closed || user.end ? `ended: ${user.closed ?? "finished"}` : resultOf(user);
}

export function isRunning(pid: unknown): boolean {
  try {
    return process.kill(Number(pid), 0);
  } catch {
    return false;
  }
}
