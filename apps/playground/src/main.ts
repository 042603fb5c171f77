import type { BackendName } from "@mehrotra/batch";
import { Proofreader } from "./editor/proofreader.js";
import { Shelf } from "./editor/shelf.js";
import { isLinear, Run, type Settings } from "./run.js";
import { byId } from "./ui/dom.js";
import { Tabs } from "./ui/tabs.js";
import { convergenceTab } from "./views/convergence.js";
import { geometryTab } from "./views/geometry.js";
import { raceTab } from "./views/race.js";
import { solutionTab } from "./views/solution.js";
import { sparsityTab } from "./views/sparsity.js";
import { showStatus } from "./views/status.js";

const form = byId<HTMLFormElement>("options");
const stopButton = byId<HTMLButtonElement>("stop");
const vertexBox = form.elements.namedItem("vertex") as HTMLInputElement;
/** Until the user clicks it, the box follows each model's default. */
let vertexChosen = false;
let run = new Run("", "", settings());
let frame = 0;

const shelf = new Shelf({
  onLoad() {
    void proofreader.read();
    solve();
  },
  onEdit() {
    proofreader.cancel();
    run.stale = true;
    render();
  },
  onPause: () => void proofreader.read(),
});
const proofreader: Proofreader = new Proofreader(shelf.editor);
const views = [solutionTab((error) => shelf.editor.goTo(error)), convergenceTab, geometryTab, sparsityTab, raceTab];
const tabs = new Tabs(byId("tabs"), byId("panel"), views, run);

function settings(): Settings {
  const data = new FormData(form);
  return {
    kkt: data.get("kkt") as BackendName,
    presolve: data.has("presolve"),
    vertex: vertexChosen ? data.has("vertex") : undefined,
    relaxIntegers: data.has("relaxIntegers"),
  };
}

function solve(): void {
  run.stop();
  run = new Run(shelf.name, shelf.editor.text, settings());
  void run.start(render);
}

/** At most once a frame, however fast iterations come. */
function render(): void {
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(() => {
    if (!run.busy && document.activeElement === stopButton) byId("solve").focus();
    stopButton.disabled = !run.busy;
    byId("results").ariaBusy = String(run.busy);
    if (!vertexChosen && run.problem && isLinear(run.problem)) vertexBox.checked = run.settings.vertex === true;
    showStatus(run);
    tabs.update(run);
  });
}

vertexBox.onclick = (): void => {
  vertexChosen = true;
};
form.onchange = solve;
form.onsubmit = (event): void => {
  event.preventDefault();
  solve();
};
stopButton.onclick = (): void => run.stop();
window.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && !event.defaultPrevented) run.stop();
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    solve();
  }
});
shelf.show();
