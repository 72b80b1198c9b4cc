//! An SVG badge.

use maud::{Markup, html};

use super::Report;
use super::column::Column;
use super::standing::Standing;
use crate::common::visible::clipped;
use crate::corpus::Level;

const HEIGHT: usize = 20;
const ROW_PITCH: usize = HEIGHT + 4;
const PADDING: usize = 7;
const LONGEST_LABEL: usize = 40;

const LABEL_COLOUR: &str = "#3b4149";
const GREY: &str = "#69707a";
/// The least percentage for each colour. White text is legible on all of them.
const COLOURS: [(usize, &str); 4] =
    [(100, "#1a7f37"), (80, "#5c7a12"), (50, "#9a6700"), (0, "#c2352b")];

/// A row for each processor, with the required cases that it passed out of all of them.
pub fn badge(report: &Report<'_>) -> String {
    let rows: Vec<_> = report.columns.iter().map(|c| Row::new(c, report.columns.len())).collect();
    let label_width = rows.iter().map(|row| width(&row.label)).max().unwrap_or(0);
    let message_width = rows.iter().map(|row| width(&row.message)).max().unwrap_or(0);
    let titles: Vec<_> = rows.iter().map(|row| row.title.as_str()).collect();
    let svg = html! {
        svg xmlns="http://www.w3.org/2000/svg" role="img" width=(label_width + message_width)
            height=(ROW_PITCH * rows.len().saturating_sub(1) + HEIGHT)
            font-family="Verdana,DejaVu Sans,sans-serif" font-size="11" {
            title { (titles.join("; ")) }
            @for (index, row) in rows.iter().enumerate() {
                "\n"
                g transform={ "translate(0 " (index * ROW_PITCH) ")" } {
                    rect width=(label_width + PADDING) height=(HEIGHT) rx="3" fill=(LABEL_COLOUR) {}
                    rect x=(label_width) width=(PADDING) height=(HEIGHT) fill=(row.colour) {}
                    rect x=(label_width) width=(message_width) height=(HEIGHT) rx="3" fill=(row.colour) {}
                    (text(0, &row.label))
                    (text(label_width, &row.message))
                }
            }
            "\n"
        }
    };
    svg.into_string() + "\n"
}

struct Row {
    title: String,
    label: String,
    message: String,
    colour: &'static str,
}

impl Row {
    fn new(column: &Column, columns: usize) -> Self {
        let standing = Standing::of(&column.results.results, Level::Required);
        let mut parts = vec![format!("{} required", standing.answers)];
        if standing.refusals.total > 0 {
            parts.push(format!("{} refusals", standing.refusals));
        }
        parts.extend(column.tags());
        let message = parts.join(" · ");
        let label = if columns == 1 { "xforms-test".to_owned() } else { column.label() };
        Self {
            title: format!("xforms-test on {}: {message}", column.label()),
            label: clipped(&label, LONGEST_LABEL).into_owned(),
            message,
            colour: if column.caveats.is_empty() { colour(standing) } else { GREY },
        }
    }
}

/// The worse share decides, so that neither refusing everything nor refusing nothing pays.
fn colour(Standing { answers, refusals }: Standing) -> &'static str {
    let Some(answered) = answers.percent() else { return GREY };
    let percent = answered.min(refusals.percent().unwrap_or(100));
    COLOURS.iter().find(|&&(least, _)| percent >= least).map_or(GREY, |&(_, colour)| colour)
}

/// The text is fitted to its estimated width, since the viewer's font is unknown.
fn text(left: usize, content: &str) -> Markup {
    html! {
        text x=(left + PADDING) y="14" fill="#fff" textLength=(width(content) - 2 * PADDING)
            lengthAdjust="spacingAndGlyphs" { (content) }
    }
}

/// The width in pixels of padded text in 11-pixel Verdana, roughly.
fn width(text: &str) -> usize {
    let advance = |c: char| match c {
        _ if " ·,.-/()fijlrt".contains(c) => 4,
        'm' | 'w' | 'M' | 'W' | '\u{2E80}'.. => 11,
        _ => 7,
    };
    text.chars().map(advance).sum::<usize>() + 2 * PADDING
}
