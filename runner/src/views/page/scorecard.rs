//! One processor's scores, at the head of the page.

use maud::{Markup, html};

use crate::corpus::Level;
use crate::results::Tally;
use crate::views::column::Column;
use crate::views::readable::count;
use crate::views::standing::{Share, Standing};

pub(super) fn scorecard(column: &Column) -> Markup {
    let results = &column.results.results;
    let [required, open] = [Level::Required, Level::Open].map(|level| Standing::of(results, level));
    let shares = [
        ("Required", required.answers),
        ("Required refusals", required.refusals),
        ("Open", open.answers),
        ("Open refusals", open.refusals),
    ];
    let failures = shares.iter().map(|(_, share)| share.failed()).sum();
    html! {
        article.card {
            h3 { (column.name) " " small { (column.version) } }
            dl {
                @for (name, share) in shares.into_iter().filter(|(_, share)| share.total > 0) {
                    "\n" div { dt { (name) } dd { (score(share)) } }
                }
            }
            "\n"
            p.totals {
                span { (count(failures, "failure")) } " "
                span { (Tally::of(results).unsupported) " unsupported" }
            }
            div {
                @for caveat in &column.caveats { "\n" p.caveat { (caveat.to_string()) } }
                @for note in &column.notes { "\n" p.note { (note) } }
            }
        }
    }
}

fn score(share: Share) -> Markup {
    let passed = share.score.passed;
    html! {
        b { (passed) } " of " (share.total)
        span.bar role="img" aria-label={ (share.failed()) " failed" }
            style={ "--passed:" (passed) ";--failed:" (share.failed()) ";--total:" (share.total) } {}
    }
}
