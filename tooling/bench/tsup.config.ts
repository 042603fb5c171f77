import { library } from "@mehrotra/config/tsup";

// Every package stays outside, so that what is measured is what users install.
export default library({
  entry: ["src/*.ts", "src/micro/*.ts"],
  format: ["esm"],
  platform: "node",
  dts: false,
  skipNodeModulesBundle: true,
});
