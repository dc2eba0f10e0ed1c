// Shows the editor's drawing, and lets what is drawn be pointed at.
import { part } from "./dom.js";
import { Surface } from "./surface.js";
import { shape, through } from "./svg.js";

/** @import { Reply, Session } from "./editor-session.js" */

const RING_RADIUS = 11;

export class Sheet {
  /** @type {Reply["sheet"]} */
  #drawn = { svg: "", window: "", targets: [] };
  #session;

  /**
   * @param {HTMLElement} root
   * @param {Session} session
   */
  constructor(root, session) {
    this.#session = session;
    this.surface = new Surface(root, () => this.#offer());
    this.surface.undoWith(session.history);
    this.surface.onEmptyPress = () => session.select("");
    session.onReply(({ sheet, said }) => {
      if (sheet.svg && sheet.svg !== this.#drawn.svg) {
        const holder = Object.assign(document.createElement("div"), { innerHTML: sheet.svg });
        this.surface.showFigure(part(holder, "svg", SVGSVGElement));
      }
      this.surface.svg.classList.toggle("blank", !sheet.svg);
      this.#drawn = sheet;
      this.#offer();
      if (said) this.surface.say(said);
    });
  }

  #offer() {
    const { selected } = this.#session;
    const layer = this.surface.layer("selection");
    for (const { at, to } of this.#drawn.targets.filter(({ id }) => id === selected)) {
      if (to) shape(layer, "path", { d: through([at, to]) });
      else shape(layer, "circle", { cx: at.x, cy: at.y, r: RING_RADIUS * this.surface.pixel });
    }
    this.surface.offer(
      this.#drawn.targets.map((target) => ({
        ...target,
        pressed: target.id === selected,
        choose: () => this.#session.select(target.id),
      })),
    );
  }
}
