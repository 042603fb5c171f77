import { type Shared, toFragment } from "../keep/link.js";
import { byId } from "./dom.js";

/** Shows the link as well as copying it, since a page may be refused the clipboard. */
export async function share(shared: Shared): Promise<void> {
  const field = byId<HTMLInputElement>("link");
  try {
    field.value = new URL(await toFragment(shared), location.href).href;
  } catch (error) {
    byId("notice").textContent = (error as Error).message;
    return;
  }
  byId("shared").hidden = false;
  field.select();
  const label = byId("copied");
  try {
    await navigator.clipboard.writeText(field.value);
    label.textContent = "Link copied";
  } catch {
    label.textContent = "Copy this link";
  }
}

/** A link is of the text and settings that it was made from. */
export function hideLink(): void {
  byId("shared").hidden = true;
  byId("copied").textContent = "";
}
