// Filters the gallery in place, so that what is ticked stays ticked.
const gallery = document.querySelector(".gallery");
const filter = (name) => document.getElementById(`filter-${name}`).value;
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function show() {
  const words = folded(filter("words")).split(/\s+/);
  for (const section of gallery.querySelectorAll("[data-topic]")) {
    for (const tile of section.querySelectorAll(".tile")) {
      const title = folded(tile.dataset.title);
      tile.hidden = !["", tile.dataset.level].includes(filter("level")) || !words.every((word) => title.includes(word));
    }
    section.hidden = !["", section.dataset.topic].includes(filter("topic")) || !section.querySelector(".tile:not([hidden])");
  }
  gallery.querySelector(".empty").hidden = Boolean(gallery.querySelector("[data-topic]:not([hidden])"));
  const titles = [...gallery.querySelectorAll(".tile :checked")].map((box) => box.closest(".tile").dataset.title);
  const chosen = gallery.querySelector(".chosen");
  chosen.textContent = titles.length ? `${chosen.dataset.label} ${titles.join(" · ")}` : "";
}

gallery.addEventListener("input", show);
// Enter in the search box must not send the form around the gallery.
document.getElementById("filter-words").addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
gallery.querySelector(".filters").hidden = false;
show();
