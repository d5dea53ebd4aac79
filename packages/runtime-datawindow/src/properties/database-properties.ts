import { Retrievals } from "../database/retrieve.js";
import { getSqlSelect, storeSelect } from "../database/sql-select.js";
import {
  parseProcedureArguments,
  procedureArgumentsText,
  type SqlAction,
  usesProcedure,
} from "../database/update-procedure.js";
import { clearQuery, setQueryMode } from "../editing/query-mode.js";
import { crosstabHeadings } from "../presentation/crosstab.js";
import type { ComputedProperties } from "./computed-properties.js";

const yesOrNo = (text: string) => /^(?:(yes|true|1)|no|false|0)$/i.exec(text.trim());

/** Method and Arguments can be set only once Type is SP. */
function procedureProperties(action: SqlAction): ComputedProperties {
  return {
    [`table.${action}.type`]: {
      get: ({ model }) => (usesProcedure(model, action) ? "SP" : "SQL"),
      set({ model }, text) {
        if (!/^(sp|sql)$/i.test(text)) return false;
        model.table.set(`${action}.method.type`, text.toUpperCase());
        return true;
      },
    },
    [`table.${action}.method`]: {
      get: ({ model }) => model.table.text(`${action}.method`),
      set({ model }, text) {
        if (usesProcedure(model, action)) model.table.set(`${action}.method`, text);
        return usesProcedure(model, action);
      },
    },
    [`table.${action}.arguments`]: {
      get: ({ model }) => procedureArgumentsText(model, action),
      set({ model }, text) {
        if (!usesProcedure(model, action) || !parseProcedureArguments(text)) return false;
        const syntax = /^\s*\(\s*[()]/.test(text) ? text.trim() : `(${text.trim()})`;
        model.table.set(`${action}.method.arguments`, { syntax });
        return true;
      },
      bare: true,
    },
  };
}

export const databaseProperties: ComputedProperties = {
  "table.select": {
    get: getSqlSelect,
    set(dw, text) {
      storeSelect(dw.shared.owner.model, text);
      return true;
    },
    bare: true,
  },
  "table.select.attribute": { get: ({ model }) => model.table.text("retrieve"), bare: true },
  "table.sqlselect": {
    get: (dw) => dw.stateOf(Retrievals).lastSelect ?? getSqlSelect(dw),
    bare: true,
  },
  "table.crosstabdata": { get: ({ model }) => crosstabHeadings(model), bare: true },
  ...procedureProperties("insert"),
  ...procedureProperties("update"),
  ...procedureProperties("delete"),
  querymode: {
    get: ({ model }) => model.datawindow.text("querymode"),
    set(dw, text) {
      const answer = yesOrNo(text);
      return answer !== null && setQueryMode(dw, answer[1] !== undefined);
    },
  },
  querysort: {
    get: ({ model }) => model.datawindow.text("querysort"),
    set(dw, text) {
      const answer = yesOrNo(text);
      if (!answer || (answer[1] && !setQueryMode(dw, true))) return false;
      dw.model.datawindow.set("querysort", answer[1] !== undefined);
      return true;
    },
  },
  queryclear: {
    get: () => "no",
    set(dw, text) {
      if (!yesOrNo(text)?.[1]) return false;
      clearQuery(dw);
      return true;
    },
  },
};
