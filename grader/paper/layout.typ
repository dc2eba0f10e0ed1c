// This sets how the printed pages look. It needs only the fonts that Typst carries.
#let muted = luma(80)
#let rule = 0.5pt + luma(150)

// markup.py calls the functions below.

#let paragraph(body) = block(par(body))
#let introduction(body) = block(sticky: true, par(body))
#let secondary(body) = text(fill: muted, size: 0.92em, body)
#let hint(body) = text(size: 9pt, fill: muted, body)
#let lead-in(body) = block(sticky: true, below: 0.6em, body)
#let equation-label(body) = { h(-1em); body; h(0.8em) }
// An equation and its numbers share a line where there is room.
#let step(body) = pad(left: 1em, { set par(leading: 0.9em); show linebreak: h(1em); body; parbreak() })
#let brief-step(body) = { box(inset: (left: 1em, right: 0.8em), body); [ ] }
#let result(body) = { h(1.4em); box(stroke: (left: 1pt), inset: (left: 0.6em), outset: (y: 0.2em), body); [ ] }
#let answer-label(body) = { parbreak(); body; h(1em) }
#let answer(body) = { strong(body); parbreak() }
#let reasons(body) = block(par(strong(delta: -300, body))) // It stands inside an answer, which is bold.
#let datum(body) = { h(0.5em); box(body); h(0.5em) }
#let stage(body) = heading(level: 3, outlined: false, body)
#let captioned(body) = box(inset: (x: 2mm), align(center, body))
#let figure-row(body) = align(center, body)

#let drawing(svg, width, height) = block(below: 0.5em, layout(room => {
  let scale = calc.min(0.06 * text.size, room.width / width, 120mm / height)
  image(bytes(svg), format: "svg", width: width * scale)
}))

#let authors-note(body) = block(stroke: (left: 1.5pt + muted), inset: (left: 0.7em), outset: (y: 0.2em), body)

#let picture(svg, width, height) = block(below: 0.5em, layout(room => {
  let scale = calc.min(0.25mm, room.width / width, 70mm / height)
  image(bytes(svg), format: "svg", width: width * scale)
}))

// A table without headings is a matrix. One that is too wide for the page shrinks to fit.
#let data-table(caption, head, rows) = layout(page => {
  let columns = calc.max(1, head.len(), ..rows.map(array.len))
  let body = table(
    columns: columns,
    align: right + horizon,
    inset: (x: 5pt, y: 2.2pt),
    stroke: (x, y) => if head != () { (bottom: rule) } else {
      (left: if x == 0 { 1pt }, right: if x == columns - 1 { 1pt })
    },
    ..if head != () { (table.header(..head),) },
    ..rows.map(row => row + ([],) * (columns - row.len())).flatten(),
  )
  let width = measure(body).width
  if head == () {
    // These strokes turn the bars of a determinant into the brackets of a matrix.
    let corners = (top + left, top + right, bottom + left, bottom + right)
    body = box(width: width, { body; for corner in corners { place(corner, line(length: 0.45em, stroke: 1pt)) } })
  }
  set align(center)
  lead-in(secondary(caption))
  if width > page.width { body = scale(page.width / width * 100%, reflow: true, box(width: width, body)) }
  block(breakable: rows.len() > 12, body)
})

// booklets.py calls the functions below.

#let booklet(title, lang, body) = {
  set document(title: title)
  set page(paper: "a4", margin: (x: 18mm, top: 24mm, bottom: 18mm))
  set text(font: ("Libertinus Serif", "New Computer Modern Math"), size: 11pt, lang: lang)
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  show heading.where(level: 1): set text(size: 15pt)
  show heading.where(level: 3): set text(size: 11pt)
  body
}

// Every page names its student, so that a dropped pile can be sorted.
#let copy(name, detail, title, subtitle, body) = page(
  header: secondary({ name; h(1fr); title }),
  footer: context align(center, secondary(counter(page).display())),
  {
    counter(page).update(1)
    heading(name)
    block(width: 100%, stroke: (bottom: 1pt), inset: (bottom: 0.7em), secondary({ detail; h(1fr); subtitle }))
    body
  },
)

// Printed on both sides, an odd page is the front of a sheet.
#let new-sheet() = pagebreak(weak: true, to: "odd")

// Each paragraph of the instructions is a list of lines.
#let front(terms, instructions) = {
  if terms != () { block(width: 100%, strong(terms.map(box).join(h(1fr)))) }
  if instructions != () {
    block(width: 100%, stroke: rule, inset: 0.7em, for lines in instructions { par(lines.join(linebreak())) })
  }
}

#let with-points(label, points) = { label; if points != "" { [ ]; box(secondary[(#points)]) } }

#let problem(title, points, statement, figures, conventions) = block(breakable: false, above: 1.6em, width: 100%, {
  heading(level: 2, outlined: false, with-points(title, points))
  statement
  figure-row(figures)
  hint(conventions)
})

// A solution is set smaller, figures included, since a class's solutions run to many pages.
#let solution(body) = {
  set text(size: 9.5pt)
  set par(spacing: 0.8em)
  show heading.where(level: 3): set block(above: 1.1em, below: 0.6em)
  show table: set text(size: 8.5pt)
  show table: it => { show math.frac: set text(size: 7pt); it }
  body
}

#let question(number, body) = block(breakable: false, grid(columns: (1.6em, 1fr), [#number.], body))

#let to-write(number, label, help) = question(number, grid(
  columns: (1fr, 55mm),
  column-gutter: 4mm,
  { label; linebreak(); hint(help) },
  rect(width: 100%, height: 9mm, stroke: rule),
))

#let to-explain(number, label, help) = question(number, {
  label
  linebreak()
  hint(help)
  block(above: 0.6em, rect(width: 100%, height: 14mm, stroke: rule))
})

#let to-tick(number, label, options) = question(number, {
  label
  linebreak()
  for option in options { box({ box(square(size: 0.7em, stroke: 0.6pt)); h(0.4em); option }); h(1.5em, weak: true) }
})

#let squares = curve(
  stroke: 0.3pt + luma(190),
  ..range(34).map(x => (curve.move((x * 5mm, 0mm)), curve.line((x * 5mm, 55mm)))).flatten(),
  ..range(12).map(y => (curve.move((0mm, y * 5mm)), curve.line((165mm, y * 5mm)))).flatten(),
)

#let to-draw(number, label, help) = question(number, {
  label
  linebreak()
  hint(help)
  block(above: 0.6em, squares)
})

#let to-sketch(number, label, help, figure) = question(number, {
  label
  linebreak()
  hint(help)
  block(above: 0.6em, width: 100%, stroke: rule, inset: (y: 10mm), figure-row(figure))
})

#let key-list(name, detail, problems) = {
  heading(level: 2, { name; h(1fr); text(weight: "regular", size: 10pt, fill: muted, detail) })
  set text(size: 10pt)
  for (title, points, answers) in problems {
    block(breakable: false, table(
      columns: (2em, 1fr, 1fr, auto),
      align: horizon,
      stroke: (x, y) => (bottom: rule),
      table.cell(colspan: 3, emph(title)), emph(points),
      ..answers.enumerate(start: 1).map(((number, cells)) => ([#number.], ..cells)).flatten(),
    ))
  }
}

#let warning(body) = block(width: 100%, stroke: 1pt, inset: 0.7em, body)

#let key-pages(title, body) = page(header: secondary(title), numbering: "1", body)

// A problem's questions stay on the page of its figure, whenever one page can hold them.
#let keep-together(body) = layout(page => block(
  breakable: measure(body, width: page.width).height > 225mm,
  width: 100%,
  inset: (top: 0.8em),
  body,
))
