// The printed handout. Everything a user typed arrives as JSON strings, so it is never markup.
// The fields are those of Sheet in sheet.py.
#let job = json(bytes(sys.inputs.job))
#let sheet = job.sheet

#let accent = rgb("#8f2d18")
#let soft = luma(30%)
#let hairline = 0.4pt + luma(62%)
#let writing-line = (paint: luma(45%), thickness: 0.5pt, dash: "densely-dotted")
#let doubt-line = (paint: soft, thickness: 0.9pt, dash: "dotted")
#let margin = (x: 18mm, top: 16mm, bottom: 20mm)
#let indent = calc.max(22pt, 6pt * calc.max(..sheet.verses.map(verse => verse.shown_number.len())) + 9pt) // for the numbers

#set document(title: sheet.title)
#set text(font: job.fonts, size: 10pt, lang: "en", hyphenate: false)
#set par(leading: 0.62em, spacing: 0.9em)
#set page(
  paper: job.paper,
  margin: margin,
  footer: context text(7.5pt, fill: soft, grid(
    columns: (1fr, auto),
    column-gutter: 2em,
    sheet.running_title,
    counter(page).display("1"),
  )),
)
#counter(page).update(job.first_page)

// Text as typed; a run too long for the line may break anywhere instead of leaving the page.
#let typed(words) = {
  if words.len() < 45 { return words }
  show regex("\S{45,}"): run => run.text.clusters().map(box).join()
  words
}
// Shaped as Hindi: the font's tables for Sanskrit lack the r below ṭ, ḍ and ch (राष्ट्र, कृच्छ्र).
// `script` is its place among the sheet's scripts.
#let sanskrit(size, words, script: 0, ..style) = {
  let fonts = job.script_fonts.at(script)
  if not fonts.has_accents { words = words.replace(regex("[\u{951}\u{952}\u{1cda}]"), "") }
  text(size: size, lang: "hi", font: fonts.families + job.fonts, ..style, typed(words))
}
#let caption(words) = text(7pt, fill: soft, tracking: 0.06em, upper(words))
#let gap(width) = box(width: width, height: 9pt, stroke: (bottom: writing-line))
#let writing-lines(count) = stack(
  ..range(count).map(_ => block(width: 100%, height: 22pt, stroke: (bottom: writing-line))),
)

// The marks are drawn: fonts set ˘ too small and too high to read at arm's length.
#let pen = (paint: accent, thickness: 1.1pt, cap: "round")
#let marks = (
  G: box(width: 8pt, height: 5pt, place(dy: 2.5pt, line(length: 8pt, stroke: pen))),
  L: box(width: 7pt, height: 5pt, place(curve(
    stroke: pen,
    curve.move((0pt, 0.6pt)),
    curve.cubic((0.3pt, 5.6pt), (6.7pt, 5.6pt), (7pt, 0.6pt)),
  ))),
  "?": text(7pt, fill: accent, "?"),
  doubtful: box(width: 12pt, height: 5pt, stroke: (bottom: doubt-line)),
  blank: box(width: 13pt, height: 12pt, stroke: hairline, radius: 1.5pt),
)
// The same marks in running text.
#let with-marks(words) = {
  show "–": box(baseline: -0.5pt, scale(80%, reflow: true, marks.G))
  show "˘": box(baseline: -0.5pt, scale(80%, reflow: true, marks.L))
  words
}
#let caesura-strokes = (
  fixed: 1pt + accent,
  optional: (paint: accent, thickness: 0.7pt, dash: "dotted"),
)

// Without it, the low mark of one line could be taken for the high mark of the next.
#let accent-room(verse) = if verse.accents.len() > 0 { 7pt } else { 0pt }

// What stands in one syllable's column, from the top down, each with the height of its row.
// Fixed heights keep the pādas even, and spare typst a measurement of every cell.
#let column(cell, verse) = {
  let parts = ()
  if cell.weight != "" {
    parts.push((marks.at(cell.weight), if cell.weight == "blank" { 19pt } else { 11pt }))
  }
  for (place, spelling) in cell.spellings.enumerate() {
    let size = if sheet.scripts.at(place).is_roman { 9pt } else { 11pt }
    if place == 0 { size += 2pt }
    let written = sanskrit(size, spelling, script: place)
    if cell.is_doubtful { written = box(stroke: (bottom: doubt-line), outset: (bottom: 3pt), written) }
    parts.push((written, size * 1.5 + accent-room(verse)))
  }
  if "syllables" in verse.blanks { parts.push((move(dy: 4pt, gap(17pt)), 24pt)) }
  if cell.ipa != "" { parts.push((text(8pt, fill: soft, cell.ipa), 12pt)) }
  if cell.note != "" { parts.push((text(7.5pt, fill: accent, style: "italic", cell.note), 11pt)) }
  parts
}

#let gana(foot) = grid.cell(colspan: foot.length, inset: (x: 2.5pt, bottom: 1pt), block(
  width: 100%,
  height: 100%,
  stroke: (bottom: hairline),
  text(7.5pt, fill: soft, style: "italic", foot.name),
))

#let gana-height(blanks) = if "ganas" in blanks { 17pt } else { 11pt }
#let row-gap(verse) = if verse.rows.first().cells.first().spellings.len() > 1 { 9pt } else { 7pt }

// No table of this verse is taller.
#let scansion-height(verse) = {
  let levels = calc.max(..verse.rows.map(row => column(row.cells.first(), verse).map(array.last).sum()))
  let frames = verse.rows.filter(row => row.frame != "").len()
  let ganas = if verse.rows.any(row => row.ganas.len() > 0) { gana-height(verse.blanks) } else { 0pt }
  let lines = calc.ceil((verse.rows.len() - frames) / verse.across) + frames
  lines * (levels + ganas + row-gap(verse)) + frames * 12pt
}

#let pada(row, widths, verse) = {
  let columns = row.cells.map(cell => column(cell, verse))
  let top = if row.ganas.len() > 0 { 1 } else { 0 }
  grid(
    columns: (11pt,) + widths.slice(0, columns.len()),
    align: center + horizon,
    rows: (gana-height(verse.blanks),) * top + columns.first().map(array.last),
    ..row.cells.enumerate().filter(((_, cell)) => cell.caesura != "").map(((place, cell)) => {
      grid.vline(x: place + 2, start: top, stroke: caesura-strokes.at(cell.caesura))
    }),
    grid.cell(
      x: 0,
      y: top,
      rowspan: columns.first().len(),
      align: left + horizon,
      text(7.5pt, fill: soft, style: "italic", row.label),
    ),
    ..([],) * top,
    ..row.ganas.map(gana),
    ..range(columns.first().len()).map(level => columns.map(parts => parts.at(level).first())).flatten(),
  )
}

// The pādas share their columns, so that a pattern can be read downwards as well as across.
// Columns are equal where there is room, as wide as their text where there is not, and the
// whole is scaled down only as a last resort.
#let syllable-table(verse, room) = {
  let gutter = 20pt
  let narrowest = if verse.rows.first().cells.first().note == "" { 11pt } else { 17pt }
  let share = (room - gutter * (verse.across - 1)) / verse.across - 11pt
  let needs = range(calc.max(..verse.rows.map(row => row.cells.len()))).map(place => {
    let cells = verse.rows.filter(row => place < row.cells.len()).map(row => row.cells.at(place))
    // Marks, single notes and short IPA are no wider than the narrowest column.
    let wide-parts(cell) = cell + (
      weight: "",
      note: if " " in cell.note { cell.note } else { "" },
      ipa: if cell.ipa.len() > 4 { cell.ipa } else { "" },
    )
    let parts = cells.map(cell => column(wide-parts(cell), verse)).join()
    calc.max(narrowest, ..parts.map(((part, _)) => measure(part).width)) + 4pt
  })
  let even = calc.min(share / needs.len(), 34pt)
  for _ in range(4) {
    let (wide, narrow) = (needs.filter(need => need > even), needs.filter(need => need <= even))
    if narrow.len() > 0 { even = calc.min(even, (share - wide.sum(default: 0pt)) / narrow.len()) }
  }
  let widths = needs.map(need => calc.max(need, even))
  let one = widths.sum() + 11pt
  let width = one * verse.across + gutter * (verse.across - 1)
  // Gaṇas that every pāda shares are named once, at the head of their columns.
  let repeats = "ganas" not in verse.blanks and verse.across == 1 and verse.rows.map(row => row.ganas).dedup().len() == 1
  let rows = verse.rows.enumerate().map(((place, row)) => {
    if place > 0 and repeats { row + (ganas: ()) } else { row }
  })
  let table = block(width: width, grid(
    columns: (one,) * verse.across,
    column-gutter: gutter,
    row-gutter: row-gap(verse),
    ..rows.map(row => block(breakable: false, pada(row, widths, verse))),
  ))
  if width > room + 0.5pt { scale(room / width * 100%, reflow: true, table) } else { table }
}

// An oṃ or a refrain has a table of its own, under its caption.
#let scansion(verse, room) = {
  let sections = ()
  for row in verse.rows {
    if sections.len() > 0 and sections.last().first().frame == row.frame { sections.last().push(row) } else {
      sections.push((row,))
    }
  }
  stack(spacing: row-gap(verse), ..sections.map(rows => {
    let frame = rows.first().frame
    if frame == "" { return syllable-table(verse + (rows: rows), room) }
    let label = pad(left: 11pt, text(7.5pt, fill: soft, style: "italic", frame))
    stack(spacing: 4pt, label, syllable-table(verse + (rows: rows, across: 1), room))
  }))
}

// Two scripts stand side by side, line for line, if the page is wide enough.
#let passages(verse, room) = {
  let set-in(place, pitch, shrink: 100%) = {
    let size = if sheet.scripts.at(place).is_roman { 10pt } else { 12pt }
    size = if place == 0 { size + 1.5pt } else { size * shrink }
    set par(leading: if pitch == auto { size * 1.5 } else { pitch } - 9pt + accent-room(verse))
    block(sanskrit(size, verse.passages.at(place).join("\n"), script: place, top-edge: 9pt))
  }
  let places = range(verse.passages.len())
  let pair = places.slice(0, calc.min(2, places.len())).map(place => set-in(place, 20pt))
  let widths = pair.map(body => measure(body).width)
  let shrink = calc.min(1, (room - widths.first() - 17pt) / (widths.last() + 1pt))
  if pair.len() == 2 and shrink >= 0.82 {
    let left = calc.min(room / 2 + 10pt, room - widths.last() * shrink - 1pt)
    let second = set-in(1, 20pt, shrink: shrink * 100%)
    block(grid(columns: (calc.max(left, widths.first() + 16pt), auto), pair.first(), second))
    places = places.slice(2)
  }
  for place in places { block(above: if place == 0 { 12pt } else { 15pt } + accent-room(verse), set-in(place, auto)) }
}

#let longest-word = 14 // syllables; in large type, a longer one may not fit across the page

// A line to chant from. It breaks between words, after a hyphen, or between the syllables of a very long word.
#let chant-line(line, script, size) = {
  let size = if sheet.scripts.at(script).is_roman { size * 0.82 } else { size }
  let written(piece) = {
    // An outline makes any font bold, and a teacher's own font may have no bold face.
    let letters = sanskrit(size, piece.text, script: script, stroke: if piece.leans { size / 30 })
    if piece.is_doubtful { underline(stroke: doubt-line, offset: 4pt, letters) } else { letters }
    if piece.cue != "" { sym.wj + box(sanskrit(size * if sheet.scripts.at(script).is_roman { 0.72 } else { 0.62 }, piece.cue, script: script, fill: accent)) + sym.wj }
    if piece.after != "" { sanskrit(size, piece.after, script: script) }
  }
  line.words.map(word => word.map(written).join(if word.len() > longest-word { sym.zws })).join(text(size, " "))
  sanskrit(size, line.end, script: script)
}

// `rows` has each line in every script. Two scripts stand side by side if they fit; else each line stands over its twin.
#let chant-lines(rows, room, size, extra) = {
  set text(top-edge: size * 0.75, bottom-edge: -size * 0.25)
  set par(leading: size * 0.5 + extra, hanging-indent: size)
  let set-in(scale) = rows.map(row => row.enumerate().map(((place, line)) => {
    chant-line(line, place, if line.role == "speaker" { 12pt } else if place == 0 { size } else { size * scale })
  }))
  let lines = set-in(0.94)
  if rows.first().len() == 2 {
    let (left, right) = (0, 1).map(place => calc.max(..lines.map(row => measure(row.at(place)).width)))
    if left + right + 16pt <= room {
      let first = calc.max(left + 14pt, calc.min(room * 0.46, room - right - 2pt))
      return grid(columns: (first, 1fr), row-gutter: size * 0.7 + extra, ..lines.flatten())
    }
  }
  let between = if rows.first().len() > 1 { size * 0.8 } else { size * 0.55 }
  stack(spacing: between + extra, ..set-in(0.85).map(row => stack(spacing: size * 0.35 + extra, ..row.map(par))))
}

#let glossed(word, meaning, detail, asked: false) = par(hanging-indent: 1em, leading: 0.45em, {
  sanskrit(9.5pt, word)
  if meaning != "" { h(0.5em) + text(8.5pt, typed(meaning)) }
  if detail != "" { h(0.5em) + text(8pt, fill: soft, detail) }
  if asked { h(0.5em) + box(width: 1fr, height: 13pt, stroke: (bottom: writing-line)) }
})

#let two-columns(entries) = {
  let half = calc.ceil(entries.len() / 2)
  set par(spacing: 0.72em)
  grid(columns: (1fr, 1fr), column-gutter: 14pt, entries.slice(0, half).join(), entries.slice(half).join())
}

#let glossary(verse) = two-columns(verse.glosses.map(gloss => {
  glossed(gloss.form, gloss.meaning, gloss.grammar, asked: "meanings" in verse.blanks)
}))

#let section(name, body) = block(above: 13pt, width: 100%, {
  block(below: 7pt, sticky: true, caption(name))
  body
})

#let verse-head(verse) = block(below: 13pt, sticky: true, {
  if verse.source != "" {
    text(weight: 600, typed(verse.source))
    h(1.2em)
  }
  if "metre" in verse.blanks {
    text(9pt, fill: soft, "Metre ")
    gap(55mm)
  } else if verse.metre != "" {
    text(fill: accent, style: "italic", verse.metre)
    if verse.metre_detail != "" { text(8pt, fill: soft, "  ·  " + verse.metre_detail) }
  }
})

#let verse-body(verse, room, table) = pad(left: indent, {
  place(dx: -indent, text(fill: accent, weight: 600, verse.shown_number))
  if verse.source + verse.metre != "" or "metre" in verse.blanks { verse-head(verse) }
  if verse.chanting.len() > 0 {
    let rows = range(verse.chanting.first().len()).map(place => verse.chanting.map(lines => lines.at(place)))
    if verse.speaker.len() > 0 { rows.insert(0, verse.speaker) }
    block(chant-lines(rows, room, 18pt, accent-room(verse)))
  } else {
    if verse.speaker.len() > 0 { block(below: 10pt, chant-lines((verse.speaker,), room, 12pt, 0pt)) }
    passages(verse, room)
  }
  if verse.rows.len() > 0 { block(above: 14pt, table()) }
  if verse.remarks.len() > 0 { block(above: 8pt, text(7.5pt, fill: soft, verse.remarks.join("\n"))) }
  if verse.words.len() + verse.glosses.len() > 0 {
    section(verse.words_label, {
      set par(leading: 0.8em)
      if verse.words.len() > 0 { block(below: 12pt, sanskrit(10.5pt, verse.words.join("\n"))) }
      if verse.glosses.len() > 0 { glossary(verse) }
    })
  }
  for space in verse.spaces { section(space.label, v(-7pt) + writing-lines(space.lines)) }
  if verse.note != "" {
    block(above: 14pt, inset: (left: 9pt, y: 2pt), stroke: (left: 1.2pt + luma(70%)), {
      text(9.5pt, typed(verse.note))
    })
  }
})

// A verse stays on one page, in smaller type if need be. Only one that would then be too small
// to read, such as a verse with a very long note, runs on to the next.
#let smallest-scale = 0.72
#let verse-block(verse, under: none) = context {
  let room = page.width - 2 * margin.x
  let page-height = page.height - margin.top - margin.bottom - 14pt
  let body = verse-body(verse, room - indent, () => scansion(verse, room - indent))
  // Measuring every table would double the time that a sheet takes, so most are only estimated.
  let outline = verse-body(verse, room - indent, () => block(height: scansion-height(verse)))
  let taken = if under == none { 0pt } else { measure(under, width: room).height + 20pt }
  let height = measure(outline, width: room).height
  if height > page-height - taken { height = measure(body, width: room).height }
  let fits = ((page-height - taken) / height, page-height / height).find(fit => fit >= smallest-scale)
  // A list of words breaks well, which is better than a first page with nothing but the title.
  if verse.glosses.len() > 0 and (page-height - taken) / height < smallest-scale { fits = none }
  if fits != none and fits < 1 { body = scale(fits * 100%, reflow: true, block(width: room, body)) }
  block(
    width: 100%,
    above: 17pt,
    inset: (top: 12pt),
    stroke: (top: hairline),
    breakable: fits == none,
    [#context [#metadata(here().page()) <verse-page>]#body],
  )
}

#let masthead = {
  let words = {
    if sheet.is_answer_key { block(below: 9pt, caption("Answer key")) }
    show heading: title => block(below: 13pt, text(21pt, weight: 500, title.body))
    heading(typed(sheet.title))
    if sheet.instructions != "" { block(typed(sheet.instructions)) }
    if sheet.tasks.len() > 0 {
      block(above: 11pt, text(9.5pt, style: "italic", with-marks(sheet.tasks.join(" "))))
      block(above: 17pt, text(9pt, fill: soft)[Name #gap(1fr) #h(1.5em) Date #gap(32mm)])
    }
    if sheet.verses.any(verse => verse.accents.len() > 0) and not job.script_fonts.all(fonts => fonts.has_accents) {
      block(above: 11pt, text(8pt, fill: soft, "The font of one script here has no Vedic accents, so it shows none."))
    }
    if sheet.caveat != "" { block(above: 11pt, text(8pt, fill: soft, sheet.caveat)) }
  }
  if job.qr == "" { words } else {
    grid(columns: (1fr, 24mm), column-gutter: 9mm, words, link(job.link, align(center, {
      image(bytes(job.qr), format: "svg", width: 22mm, alt: "QR code of the student link")
      block(above: 6pt, text(7pt, fill: soft, "Scan to listen"))
    })))
  }
}

#let legend-sign(entry) = if entry.drawing in marks { marks.at(entry.drawing) } else if (
  entry.drawing in caesura-strokes
) { line(angle: 90deg, length: 8pt, stroke: caesura-strokes.at(entry.drawing)) } else { sanskrit(8pt, entry.sign) }

#let legend = block(width: 100%, above: 20pt, inset: (top: 12pt), stroke: (top: hairline), {
  set text(8pt)
  set par(leading: 0.5em)
  if sheet.cues.len() > 0 {
    let signs(entry) = entry.spellings.enumerate().map(((place, sign)) => {
      let style = if entry.drawing == "lean" { (stroke: 0.3pt) } else { (fill: accent) }
      sanskrit(9.5pt, sign, script: place, ..style)
    })
    block(breakable: false, below: 16pt, section("Key to the cues", grid(
      columns: (auto,) * sheet.scripts.len() + (1fr,),
      column-gutter: 9pt,
      row-gutter: 8pt,
      align: horizon,
      ..sheet.cues.map(entry => (..signs(entry), text(9pt, entry.meaning))).flatten(),
    )))
  }
  if sheet.symbols.len() > 0 {
    block(breakable: false, section("Key to the symbols", grid(
      columns: (30pt, 1fr),
      row-gutter: 6pt,
      ..sheet.symbols.map(entry => (legend-sign(entry), with-marks(entry.meaning))).flatten(),
    )))
  }
  if sheet.sounds.len() > 0 {
    let listing(entries) = grid(
      columns: (auto, auto, 1fr),
      column-gutter: 7pt,
      row-gutter: 6.5pt,
      ..entries.map(entry => (sanskrit(9pt, entry.sign), entry.ipa, entry.meaning)).flatten(),
    )
    let half = calc.ceil(sheet.sounds.len() / 2)
    block(breakable: false, above: 15pt, section("Key to the sounds", grid(
      columns: (1fr, 1fr),
      column-gutter: 16pt,
      listing(sheet.sounds.slice(0, half)),
      listing(sheet.sounds.slice(half)),
    )))
  }
})

// A short list is kept whole in two even columns; a long one fills column after column.
#let vocabulary = {
  let entries = sheet.vocabulary.map(line => glossed(line.word, line.meaning, line.verses))
  let is-short = entries.len() <= 60
  block(width: 100%, above: 20pt, inset: (top: 12pt), stroke: (top: hairline), breakable: not is-short, {
    set par(spacing: 0.72em)
    section("Vocabulary", if is-short { two-columns(entries) } else { columns(2, gutter: 14pt, entries.join()) })
  })
}

#let opening = if job.first_page == 1 { masthead }
#opening
#for (place, verse) in sheet.verses.enumerate() { verse-block(verse, under: if place == 0 { opening }) }
#if sheet.vocabulary.len() > 0 { vocabulary }
#if sheet.cues.len() + sheet.symbols.len() + sheet.sounds.len() > 0 { legend }
