import { pathOf, runDriver } from "./driver.js";

const setting = "WHENCE_PYTHON";
const drive = (parameters, options) =>
  runDriver(process.env[setting] ?? "/usr/bin/python3", [pathOf("read_csv.py"), ...parameters], options);

export const pandas = {
  name: "pandas",
  setting,
  available() {
    try {
      return Boolean(pandas.version());
    } catch (error) {
      // Only a Python that was asked for has to work.
      if (process.env[setting]) throw error;
      return false;
    }
  },
  version: () => drive([]).text("version"),
  run({ file, runs = 3, timeoutSeconds }) {
    const output = drive([file, String(runs)], { timeoutSeconds });
    return { ...output.cost, rows: output.number("rows"), columns: output.number("columns") };
  },
};
