// The video's pictures, a point to a pixel. Everything a user typed arrives as JSON strings, so it is never markup.
#let job = json(bytes(sys.inputs.job))
#let (width, height) = job.size.map(pixels => pixels * 1pt)
#let (accent, soft, margin) = (rgb("#8f2d18"), luma(32%), 30pt)
#let room = width - 2 * margin
#set page(width: width, height: height, margin: margin, fill: rgb("#fdfaf3"))
#set text(font: job.fonts, size: 24pt, lang: "en", hyphenate: false)

// Shaped as Hindi, as in sheet.typ.
#let sanskrit(words, script, size, ..style) = {
  if not script.has_accents { words = words.replace(regex("[\u{951}\u{952}\u{1cda}]"), "") }
  text(size: size, lang: "hi", font: script.families + job.fonts, top-edge: size, bottom-edge: -size * 0.36, ..style, words)
}

#let piece(it, script, size, is-speaker) = {
  let letters = sanskrit(it.text, script, size, stroke: if it.leans { size / 30 })
  if it.is_doubtful { letters = underline(stroke: (paint: soft, thickness: 2pt, dash: "dotted"), offset: size / 5, letters) }
  let body = letters + if it.cue != "" { sanskrit(it.cue, script, size * 0.62, fill: accent) }
  box(context {
    let extent = measure(box(body))
    place(top + left, context {
      let at = here().position()
      let edges = (at.x, at.y, at.x + extent.width, at.y + extent.height).map(edge => edge.pt())
      [#metadata((page: at.page, is_speaker: is-speaker, indices: it.indices, box: edges)) <mark>]
    })
    box(body)
  })
  if it.after != "" { box(sanskrit(it.after, script, size)) }
}

// A line breaks between words, and between the syllables of a word that is wider than the picture.
#let line(words, script, size, is-speaker) = {
  let size = if script.is_roman { size * 0.78 } else { size }
  let word(pieces) = {
    let body = pieces.map(it => piece(it, script, size, is-speaker)).join()
    if measure(body).width <= room { box(body) } else { body }
  }
  set par(leading: size * 0.1)
  words.map(word).join(text(size, " "))
}

#let lines(row, size) = row.lines.zip(job.scripts).map(((words, script)) => {
  line(words, script, if row.is_speaker { size * 0.7 } else { size }, row.is_speaker)
})
// An anudātta hangs so far under a Telugu letter that it would pass for a macron on the line below.
#let spacing(row, size) = {
  let has-anudatta = row.lines.flatten().any(it => it.text.match(regex("\u{952}")) != none)
  if has-anudatta { size * 0.3 } else { 0pt }
}
#let verse(rows, size) = block(width: room, breakable: false, align(center, stack(
  spacing: size * 0.4,
  ..rows.map(row => stack(spacing: spacing(row, size), ..lines(row, size).map(it => block(width: room, it)))),
)))

#for slide in job.slides {
  page(context {
    let head = block(width: room, grid(
      columns: (1fr, auto),
      gutter: 12pt,
      text(fill: soft, job.title),
      text(30pt, fill: accent, slide.number),
      grid.cell(colspan: 2, text(17pt, fill: soft, job.instructions)),
    ))
    let foot = block(width: room, align(center, {
      if slide.note != "" { par(leading: 0.5em, text(23pt, slide.note)) }
      if job.key != "" { par(text(17pt, fill: soft, job.key)) }
    }))
    let (above, below) = (measure(head).height + 20pt, measure(foot).height + 20pt)
    let free = height - 2 * margin - above - below
    // The largest type in which no line breaks, unless that is too small for a phone; then smaller until all fits.
    let widest = calc.max(1pt, ..slide.rows.map(row => lines(row, 100pt)).flatten().map(it => measure(it).width))
    let size = calc.clamp(room / widest * 99, 40, 72) * 1pt
    while size > 8pt and measure(verse(slide.rows, size)).height > free { size *= 0.94 }
    place(top, head)
    place(top, dy: above + calc.max(0pt, (free - measure(verse(slide.rows, size)).height) / 2), verse(slide.rows, size))
    place(bottom, foot)
  })
}
