// Filters the gallery in place, so that what is ticked stays ticked.
const gallery = document.querySelector(".gallery");
const chosen = document.getElementById("chosen"); // Only where problems are ticked.
const invitation = chosen?.textContent;
const filter = (name) => document.getElementById(`filter-${name}`).value;
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function show() {
  const words = folded(filter("words")).split(/\s+/);
  for (const section of gallery.querySelectorAll("[data-topic]")) {
    for (const tile of section.querySelectorAll(".tile")) {
      const title = folded(tile.dataset.title);
      tile.hidden = !["", tile.dataset.level].includes(filter("level")) || !words.every((word) => title.includes(word));
    }
    section.hidden =
      !["", section.dataset.topic].includes(filter("topic")) || !section.querySelector(".tile:not([hidden])");
  }
  gallery.querySelector(".empty").hidden = Boolean(gallery.querySelector("[data-topic]:not([hidden])"));
  if (chosen) showChosen();
}

// With nothing ticked, the browser leads to the problems instead of sending the form.
function showChosen() {
  const boxes = [...gallery.querySelectorAll(".tile input")];
  const titles = boxes.filter((box) => box.checked).map((box) => box.closest(".tile").dataset.title);
  const first = boxes.find((box) => !box.closest("[hidden]"));
  for (const box of boxes) box.setCustomValidity(box === first && !titles.length ? chosen.dataset.none : "");
  chosen.textContent = titles.length ? `${chosen.dataset.label} ${titles.join(" · ")}` : invitation;
}

gallery.addEventListener("input", show);
// Enter in the search box must not send the form around the gallery.
document
  .getElementById("filter-words")
  .addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
gallery.querySelector(".filters").hidden = false;
show();
