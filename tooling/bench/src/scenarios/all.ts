import { describeMachine, FORMAT_VERSION, type ScenarioResult } from "../measure/store.js";
import { cold } from "./cold.js";
import { controller } from "./controller.js";
import { growth } from "./growth.js";
import { size } from "./size.js";
import { small } from "./small.js";

const scenarios = { cold, small, growth, controller, size };

export type ScenarioName = keyof typeof scenarios;
export const scenarioNames = Object.keys(scenarios) as ScenarioName[];

export async function runScenario(name: ScenarioName): Promise<ScenarioResult> {
  const { title, description, solvers, run } = scenarios[name];
  const command = `npm run bench -- scenario ${name}`;
  const machine = describeMachine(solvers);
  return { version: FORMAT_VERSION, name, command, machine, title, description, table: await run() };
}
