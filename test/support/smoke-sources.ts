// An application with a login, a frame, and a window for each way to open or to fail.

interface WindowParts {
  readonly from?: string;
  readonly painted?: string;
  readonly open?: string;
  readonly controls?: Readonly<Record<string, { type: string; painted: string; clicked?: string }>>;
}

function windowSource(name: string, parts: WindowParts = {}): string {
  const { from = "window", painted = "", open, controls = {} } = parts;
  const each = (text: (id: string, control: (typeof controls)[string], at: number) => string) =>
    Object.entries(controls)
      .map(([id, control], at) => text(id, control, at))
      .join("");
  const list = each((id, _, at) => `${at > 0 ? "," : ""}this.${id}`);
  return `forward
global type ${name} from ${from}
end type
${each((id, { type }) => `type ${id} from ${type} within ${name}\nend type\n`)}end forward

global type ${name} from ${from}
integer width = 1600
integer height = 900
boolean titlebar = true
string title = "${name}"
${painted}
${each((id) => `${id} ${id}\n`)}end type
global ${name} ${name}

on ${name}.create
${each((id) => `this.${id}=create ${id}\n`)}${list && `this.Control[]={${list}}`}
end on

${open ? `event open;${open}\nend event\n` : ""}
${each(
  (id, { type, painted: own, clicked }, at) => `type ${id} from ${type} within ${name}
integer y = ${40 + at * 120}
integer width = 600
integer height = 100
integer taborder = ${10 + at * 10}
${own}
end type

${clicked ? `event clicked;${clicked}\nend event\n` : ""}`,
)}`;
}

const application = `forward
global type depot from application
end type
global transaction sqlca
global error error
global message message
end forward

global variables
string gs_user
string gs_part = "bolt"
end variables

global type depot from application
string appname = "depot"
end type
global depot depot

on depot.create
message=create message
sqlca=create transaction
error=create error
end on

event open;sqlca.DBMS = "ODBC"
sqlca.AutoCommit = true
CONNECT;
Open(w_login)
if gs_user = "" then HALT CLOSE
Open(w_frame)
end event
`;

const windows: Record<string, WindowParts> = {
  w_login: {
    painted: "windowtype windowtype = response!",
    controls: {
      sle_user: { type: "singlelineedit", painted: "" },
      sle_password: { type: "singlelineedit", painted: "boolean password = true" },
      cb_ok: {
        type: "commandbutton",
        painted: 'string text = "OK"\nboolean default = true',
        clicked: `if sle_password.text <> "sesame" then
MessageBox("Login", "Wrong password " + sle_password.text)
return
end if
gs_user = sle_user.text
Close(parent)`,
      },
    },
  },
  w_frame: {
    painted: "windowtype windowtype = mdi!",
    open: `if gs_user = "nobody" then OpenSheetWithParm(w_stock, gs_user, this, 0, Layered!)`,
  },
  w_base: {},
  w_stock: {
    from: "w_base",
    open: `long ll_rows
string ls_part
ls_part = Message.StringParm
INSERT INTO parts VALUES (:ls_part);
COMMIT;
EXECUTE IMMEDIATE "COMMIT";
SELECT Count(*) INTO :ll_rows FROM parts;
DISCONNECT;
FileClose(FileOpen("left.txt", LineMode!, Write!))
MessageBox("Stock", "<" + gs_user + "> " + ls_part + " " + String(ll_rows) + " " + ParentWindow().ClassName(), Question!, YesNo!, 2)`,
  },
  w_null: { open: "window lw_none\nlw_none.title = 'x'" },
  w_query: { open: "long ll_rows\nSELECT Count(*) INTO :ll_rows FROM absent;" },
  w_endless: { open: "do while true\nloop" },
};

export const smokeSources: Readonly<Record<string, string>> = {
  "depot/depot.sra": application,
  ...Object.fromEntries(
    Object.entries(windows).map(([name, parts]) => [
      `depot/${name}.srw`,
      windowSource(name, parts),
    ]),
  ),
  "depot/pb2ts.config.json": JSON.stringify({
    smoke: {
      login: { fields: { sle_user: "ann", SLE_Password: "${DEPOT_PASSWORD}" } },
      windows: { w_stock: { parameter: { variable: "gs_part" } }, w_endless: { skip: true } },
    },
  }),
};
