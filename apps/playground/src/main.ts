import { Proofreader } from "./editor/proofreader.js";
import { Shelf } from "./editor/shelf.js";
import { fromFragment, holdsModel } from "./keep/link.js";
import { loadPreferences, type Preferences, savePreferences } from "./keep/preferences.js";
import { Run } from "./run.js";
import { isLinear } from "./settings.js";
import { byId } from "./ui/dom.js";
import { OptionsForm } from "./ui/options-form.js";
import { hideLink, share } from "./ui/share.js";
import { Tabs } from "./ui/tabs.js";
import { convergenceTab } from "./views/convergence.js";
import { geometryTab } from "./views/geometry.js";
import { raceTab } from "./views/race.js";
import { solutionTab } from "./views/solution.js";
import { sparsityTab } from "./views/sparsity.js";
import { showStatus } from "./views/status.js";

const form = new OptionsForm(byId<HTMLFormElement>("options"));
const stopButton = byId<HTMLButtonElement>("stop");
let run = new Run("", "", form.settings);
let frame = 0;

const shelf = new Shelf({
  onLoad() {
    void proofreader.read();
    solve();
  },
  onEdit() {
    proofreader.cancel();
    run.stale = true;
    hideLink();
    render();
  },
  onPause: () => void proofreader.read(),
});
const proofreader: Proofreader = new Proofreader(shelf.editor);
const views = [solutionTab((error) => shelf.editor.goTo(error)), convergenceTab, geometryTab, sparsityTab, raceTab];
const tabs = new Tabs(byId("tabs"), byId("panel"), views, run);

function preferences(): Preferences {
  return { settings: form.settings, tab: tabs.title };
}

function restore({ settings, tab }: Preferences): void {
  form.restore(settings);
  tabs.selectByTitle(tab);
}

/** The link then leaves the address bar, or a reload would bring its text back over the edits made since. */
async function openLink(): Promise<void> {
  try {
    const shared = await fromFragment(location.hash);
    restore(shared);
    shelf.receive(shared.name, shared.text);
    history.replaceState(null, "", location.pathname + location.search);
  } catch (error) {
    shelf.show();
    byId("notice").textContent = (error as Error).message;
  }
}

function solve(): void {
  run.stop();
  hideLink();
  shelf.editor.markConflict([]);
  const started = new Run(shelf.name, shelf.editor.text, form.settings);
  run = started;
  void started.start(render).then(() => {
    if (run === started && !run.stale && run.conflict) shelf.editor.markConflict(run.conflict);
  });
}

/** At most once a frame, however fast iterations come. */
function render(): void {
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(() => {
    if (!run.busy && document.activeElement === stopButton) byId("solve").focus();
    stopButton.disabled = !run.busy;
    byId("results").ariaBusy = String(run.busy);
    if (run.problem && isLinear(run.problem)) form.suggestVertex(run.settings.vertex === true);
    showStatus(run);
    tabs.update(run);
  });
}

form.element.onchange = (): void => {
  savePreferences(preferences());
  solve();
};
form.element.onsubmit = (event): void => {
  event.preventDefault();
  solve();
  // On a narrow screen the results lie above the editor.
  if (byId("status").getBoundingClientRect().top < 0) byId("results").scrollIntoView();
};
byId("edit").onclick = (): void => byId("source").scrollIntoView();
byId("share").onclick = (): void => void share({ name: shelf.name, text: shelf.editor.text, ...preferences() });
stopButton.onclick = (): void => run.stop();
window.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && !event.defaultPrevented) run.stop();
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    solve();
  }
});
window.addEventListener("hashchange", () => holdsModel(location.hash) && void openLink());

restore(loadPreferences());
tabs.onSelect = (): void => savePreferences(preferences());
if (holdsModel(location.hash)) void openLink();
else shelf.show();
