// Shows the editor's drawing, and lets what is drawn be pointed at.
import { part } from "./dom.js";
import { SheetView } from "./editor-view.js";
import { Surface } from "./surface.js";
import { shape, through } from "./svg.js";

/** @import { Reply, Session } from "./editor-session.js" */
/** @import { Target } from "./targets.js" */
/** @typedef {{ targets: Target[], background: Target }} Offer */

const RING_RADIUS = 11;

export class Sheet {
  /** @type {Reply["sheet"]} */
  drawn = { svg: "", window: "", step: 0, targets: [] };
  /** @type {(offer: Offer) => Offer} A press selects, unless a drawing tool gives it another meaning here. */
  adapt = (offer) => offer;
  #session;

  /**
   * @param {HTMLElement} root
   * @param {Session} session
   */
  constructor(root, session) {
    this.#session = session;
    this.surface = new Surface(root, () => this.offer());
    this.view = new SheetView(root, this.surface, session);
    this.surface.undoWith(session.history);
    session.onReply(({ sheet, said }) => {
      if (sheet.svg && sheet.svg !== this.drawn.svg) {
        const holder = Object.assign(document.createElement("div"), { innerHTML: sheet.svg });
        this.surface.showFigure(part(holder, "svg", SVGSVGElement));
      }
      this.surface.svg.classList.toggle("blank", !sheet.svg);
      root.classList.toggle("on-grid", sheet.step > 0);
      this.drawn = sheet;
      this.view.show(sheet);
      this.offer();
      if (said) this.surface.say(said);
    });
  }

  offer() {
    const session = this.#session;
    const layer = this.surface.layer("selection");
    for (const { at, to } of this.drawn.targets.filter(({ id }) => id === session.selected)) {
      if (to) shape(layer, "path", { d: through([at, to]) });
      else shape(layer, "circle", { cx: at.x, cy: at.y, r: RING_RADIUS * this.surface.pixel });
    }
    const { targets, background } = this.adapt({
      targets: this.drawn.targets.map((target) => ({
        ...target,
        pressed: target.id === session.selected,
        choose: () => session.select(target.id),
      })),
      background: { id: "", label: "", at: { x: 0, y: 0 }, choose: () => session.select(""), ...this.view.panning() },
    });
    this.surface.background = background;
    this.surface.offer(targets);
  }
}
