// The editor of a drawn diagram: for each baseline, a plot and a table that show the same stretches.
import { Plot } from "./diagram-plot.js";
import { roundAbove, rounded, Stretches, written } from "./diagram-stretches.js";
import { StructuredAnswer } from "./structured.js";

class Table {
  #table;
  #template;
  #stretches;

  constructor(box, changed) {
    this.#table = box.querySelector("table");
    this.#template = box.querySelector("template").content.firstElementChild;
    this.#table.addEventListener("input", ({ target }) => {
      this.#stretches.rows[this.#indexOf(target)][target.dataset.cell] = target.value;
      changed();
    });
    this.#table.addEventListener("click", ({ target }) => {
      if (!target.dataset.action) return;
      const index = this.#indexOf(target);
      const { from, to } = this.#stretches.spans[index];
      if (target.dataset.action === "remove") this.#stretches.remove(index);
      else this.#stretches.split(index, rounded((from + to) / 2, this.#stretches.placeStep / 10));
      changed();
      const bodies = this.#table.tBodies;
      const next = bodies[Math.min(index, bodies.length - 1)].querySelector("input");
      next.focus();
      next.select();
    });
  }

  // Rows are kept and filled again, so the focus and the caret stay where they are.
  show(stretches) {
    this.#stretches = stretches;
    const { rows } = stretches;
    const bodies = this.#table.tBodies;
    while (bodies.length < rows.length) this.#table.append(this.#template.cloneNode(true));
    while (bodies.length > rows.length) bodies[rows.length].remove();
    rows.forEach((row, index) => {
      const part = (selector) => bodies[index].querySelector(selector);
      part(".number").textContent = index + 1;
      part(".from").textContent = written(rows[index - 1]?.to ?? 0);
      part("[data-cell=to]").readOnly = index === rows.length - 1;
      part("[data-action=remove]").disabled = rows.length === 1;
      for (const control of bodies[index].querySelectorAll("[data-label]")) {
        control.setAttribute("aria-label", control.dataset.label.replace("{}", index + 1));
        const cell = control.dataset.cell && written(row[control.dataset.cell]);
        if (cell !== undefined && control.value !== cell) control.value = cell;
      }
    });
  }

  #indexOf(control) {
    return [...this.#table.tBodies].indexOf(control.closest("tbody"));
  }
}

function edit(diagram) {
  const isInfluence = diagram.dataset.subject === "influence";
  // The scale follows the student's own values, and so tells nothing of the right ones.
  const blankRange = isInfluence ? 2 : 50;
  let range = blankRange;

  const parts = [...diagram.querySelectorAll("[data-baseline]")].map((box) => {
    const baseline = JSON.parse(box.dataset.baseline);
    const plot = new Plot(box.querySelector("svg"), baseline, {
      moved: () => change(range),
      dropped: () => show(Math.max(range, fitted(0))),
    });
    return { baseline, plot, table: new Table(box, () => change(fitted(blankRange))), stretches: null };
  });

  function fitted(otherwise) {
    const sizes = parts
      .flatMap((part) => part.stretches.spans)
      .flatMap((span) => [span.start, span.end])
      .map(Math.abs);
    return Math.max(...sizes) > 1e-12 ? roundAbove(Math.max(...sizes)) : otherwise;
  }

  function show(newRange) {
    range = newRange;
    for (const { plot, table, stretches } of parts) {
      plot.draw(stretches, range);
      table.show(stretches);
    }
  }

  function change(newRange) {
    show(newRange);
    answer.write(Object.fromEntries(parts.map((part) => [part.baseline.name, part.stretches.rows])));
  }

  const answer = new StructuredAnswer(diagram, (saved) => {
    for (const part of parts) {
      const { name, places } = part.baseline;
      part.stretches = new Stretches(saved?.[name], places.slice(isInfluence ? -1 : 1));
    }
    show(fitted(blankRange));
  });
}

document.querySelectorAll(".diagram").forEach(edit);
