use super::check;
use crate::xpath::Mode;

fn check_dates(table: &[(&str, &str)]) {
    check(Mode::XPath1, "<data/>", table);
}

#[test]
fn the_clock_is_the_forms() {
    check_dates(&[
        ("now()", "2001-09-09T01:46:40Z"),
        ("local-dateTime()", "2001-09-09T01:46:40Z"),
        ("local-date()", "2001-09-09Z"),
    ]);
}

#[test]
fn days_are_counted_in_utc() {
    check_dates(&[
        ("days-from-date('2002-01-01-07:00')", "11688"),
        ("days-from-date('2002-01-01T23:59:59')", "11688"),
        ("days-from-date('2002-01-01T20:00:00-05:00')", "11689"),
        ("days-from-date('1969-12-31T12:00:00Z')", "-1"),
        ("days-from-date('0001-01-01') - days-from-date('-0001-12-31')", "1"),
        ("days-from-date('2002-02-29')", "NaN"),
        ("days-from-date(missing)", "NaN"),
        ("days-to-date('11688')", "2002-01-01"),
        ("days-to-date(0.5)", "1970-01-02"),
        ("days-to-date(-1.5)", "1969-12-31"),
        ("days-to-date(-719163)", "-0001-12-31"),
        ("days-to-date(146097 * 1000)", "401970-01-01"),
        ("days-to-date(power(10, 30))", ""),
        ("days-to-date('x')", ""),
    ]);
}

#[test]
fn seconds_keep_their_fraction() {
    check_dates(&[
        ("seconds-from-dateTime('1970-01-01T00:00:00-08:00')", "28800"),
        ("seconds-from-dateTime('1969-12-31T23:59:59.999')", "-0.001"),
        ("seconds-from-dateTime('1970-01-01')", "NaN"),
        ("seconds-to-dateTime(28799.5)", "1970-01-01T08:00:00Z"),
        ("seconds-to-dateTime(-1)", "1969-12-31T23:59:59Z"),
        ("seconds-to-dateTime(1 div 0)", ""),
        ("adjust-dateTime-to-timezone('2007-12-31T21:00:00.50-07:00')", "2008-01-01T04:00:00.5Z"),
        ("adjust-dateTime-to-timezone('2007-10-07T02:22:00')", "2007-10-07T02:22:00Z"),
        ("adjust-dateTime-to-timezone('2007-10-07')", ""),
    ]);
}

#[test]
fn a_duration_has_two_sums() {
    check_dates(&[
        ("seconds('-P1Y1DT1H1M1.1S')", "-90061.1"),
        ("seconds('-P1M')", "0"),
        ("seconds('P')", "NaN"),
        ("months('P1Y2M40DT3M')", "14"),
        ("months('-P19M')", "-19"),
        ("months('P1.5Y')", "NaN"),
    ]);
}

#[test]
fn xpath_2_keeps_its_own_function_of_the_same_name() {
    let table = [
        ("seconds-from-dateTime(xs:dateTime('1970-01-01T00:01:02Z'))", "2"),
        ("xf:seconds-from-dateTime('1970-01-01T00:01:02Z')", "62"),
    ];
    check(Mode::XPath2, "<data/>", &table);
}

#[test]
fn xpath_2_prints_counts_without_an_exponent() {
    let table = [("seconds('P365D')", "31536000"), ("seconds('P365DT0.25S')", "31536000.25")];
    check(Mode::XPath2, "<data/>", &table);
}
