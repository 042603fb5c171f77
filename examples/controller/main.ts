import { cart, STEP } from "./cart.js";
import { advance, createController } from "./controller.js";

const decide = createController(cart, 20);
const rounded = (value: number): number => Math.round(1000 * value) / 1000 || 0;
const log: object[] = [];

let state = [8, 0];
for (let step = 0; step < 32; step++) {
  const { input, iterations, start } = decide(state);
  const [position, speed, acceleration] = [...state, ...input].map(rounded);
  log.push({ time: step * STEP, position, speed, acceleration, iterations, start });
  state = advance(cart, state, input);
}
console.table(log);
