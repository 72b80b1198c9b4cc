//! Dates and times, as XML Schema 1.0 writes them: the year before 0001 is -0001.

use std::ops::RangeInclusive;

use chrono::{DateTime, Datelike, NaiveDate};
use rust_decimal::Decimal;

const SECONDS_IN_A_DAY: i64 = 86_400;
/// The calendar repeats every 400 years, which carries `chrono` to years of any size.
const SECONDS_IN_400_YEARS: i64 = 146_097 * SECONDS_IN_A_DAY;
/// XML Schema lets a processor limit the digits of a year.
const YEARS: RangeInclusive<i64> = 1..=999_999_999;

/// The fields that a type of date or time has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fields {
    DateTime,
    Date,
    Time,
    YearMonth,
    Year,
    MonthDay,
    Month,
    Day,
}

impl Fields {
    /// A letter stands for a field, and any other character for itself.
    fn layout(self) -> &'static str {
        match self {
            Self::DateTime => "y-m-dTt",
            Self::Date => "y-m-d",
            Self::Time => "t",
            Self::YearMonth => "y-m",
            Self::Year => "y",
            Self::MonthDay => "--m-d",
            Self::Month => "--m",
            Self::Day => "---d",
        }
    }
}

/// An instant. A value without a time zone is taken to be in UTC.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Moment<'a> {
    /// Whole seconds since 1970-01-01T00:00:00Z.
    whole: i64,
    /// The digits of the fraction of a second, without trailing zeros.
    fraction: &'a str,
}

impl<'a> Moment<'a> {
    /// Reads the first instant of a value that has exactly these fields and an optional zone.
    pub(crate) fn parse(text: &'a str, fields: Fields) -> Option<Self> {
        let mut reader = Reader(text);
        // A leap year, so that `--02-29` exists.
        let (mut year, mut month, mut day, mut time) = (1972, 1, 1, (0, ""));
        for field in fields.layout().chars() {
            match field {
                'y' => year = reader.year()?,
                'm' => month = reader.two_digits(12)?,
                'd' => day = reader.two_digits(31)?,
                't' => time = reader.time()?,
                literal => reader.skip(literal)?,
            }
        }
        let (mut seconds, fraction) = time;
        if fields == Fields::Time {
            seconds %= SECONDS_IN_A_DAY;
        }
        let date = NaiveDate::from_ymd_opt(year.rem_euclid(400) as i32, month, day)?;
        let midnight = date.and_hms_opt(0, 0, 0)?.and_utc().timestamp()
            + year.div_euclid(400) * SECONDS_IN_400_YEARS;
        Some(Self { whole: midnight + seconds - reader.zone()?, fraction })
    }

    /// The instant this many seconds after 1970-01-01T00:00:00Z.
    pub(crate) fn at(seconds: i64) -> Self {
        Self { whole: seconds, fraction: "" }
    }

    /// The seconds since 1970-01-01T00:00:00Z, without leap seconds.
    pub(crate) fn seconds(self) -> Decimal {
        let digits = &self.fraction[..self.fraction.len().min(Decimal::MAX_SCALE as usize)];
        Decimal::from(self.whole) + format!("0.{digits}").parse::<Decimal>().unwrap_or_default()
    }

    /// The days from 1970-01-01 to the instant's day in UTC.
    pub(crate) fn days(self) -> i64 {
        self.whole.div_euclid(SECONDS_IN_A_DAY)
    }

    /// The day in UTC as an `xs:date` without a zone, unless its year is too long.
    pub(crate) fn date(self) -> Option<String> {
        let date = DateTime::from_timestamp(self.whole.rem_euclid(SECONDS_IN_400_YEARS), 0)?;
        let year = i64::from(date.year()) + self.whole.div_euclid(SECONDS_IN_400_YEARS) * 400;
        let (sign, year) = if year > 0 { ("", year) } else { ("-", 1 - year) };
        YEARS
            .contains(&year)
            .then(|| format!("{sign}{year:04}-{:02}-{:02}", date.month(), date.day()))
    }

    /// The instant as a canonical `xs:dateTime` in UTC, unless its year is too long.
    pub(crate) fn date_time(self) -> Option<String> {
        let time = self.whole.rem_euclid(SECONDS_IN_A_DAY);
        let (hour, minute, second) = (time / 3600, time / 60 % 60, time % 60);
        let point = if self.fraction.is_empty() { "" } else { "." };
        Some(format!("{}T{hour:02}:{minute:02}:{second:02}{point}{}Z", self.date()?, self.fraction))
    }
}

/// The text that is still to be read.
struct Reader<'a>(&'a str);

impl<'a> Reader<'a> {
    fn skip(&mut self, literal: char) -> Option<()> {
        self.0 = self.0.strip_prefix(literal)?;
        Some(())
    }

    fn digits(&mut self) -> Option<&'a str> {
        let length = self.0.bytes().take_while(u8::is_ascii_digit).count();
        let digits;
        (digits, self.0) = self.0.split_at(length);
        (length > 0).then_some(digits)
    }

    fn two_digits(&mut self, most: u32) -> Option<u32> {
        self.digits().filter(|digits| digits.len() == 2)?.parse().ok().filter(|&n| n <= most)
    }

    /// Four digits, or more without a leading zero. Gives the astronomical year: -0001 is 0.
    fn year(&mut self) -> Option<i64> {
        let negative = self.skip('-').is_some();
        let digits = self.digits()?;
        let well_formed = digits.len() == 4 || (digits.len() > 4 && !digits.starts_with('0'));
        let year = digits.parse().ok().filter(|year| well_formed && YEARS.contains(year))?;
        Some(if negative { 1 - year } else { year })
    }

    /// `hh:mm`, in seconds.
    fn hours_and_minutes(&mut self) -> Option<i64> {
        let hours = self.two_digits(24)?;
        self.skip(':')?;
        Some(i64::from(hours * 3600 + self.two_digits(59)? * 60))
    }

    /// `hh:mm:ss(.s+)?`, up to `24:00:00`. Gives the whole seconds and the fraction's digits.
    fn time(&mut self) -> Option<(i64, &'a str)> {
        let mut seconds = self.hours_and_minutes()?;
        self.skip(':')?;
        seconds += i64::from(self.two_digits(59)?);
        let fraction = if self.skip('.').is_some() { self.digits()? } else { "" };
        let time = (seconds, fraction.trim_end_matches('0'));
        (time <= (SECONDS_IN_A_DAY, "")).then_some(time)
    }

    /// All that is left: nothing, `Z`, or an offset of at most 14 hours. Gives it in seconds.
    fn zone(mut self) -> Option<i64> {
        if matches!(self.0, "" | "Z") {
            return Some(0);
        }
        let sign = self.skip('+').map(|()| 1).or_else(|| self.skip('-').map(|()| -1))?;
        let offset = self.hours_and_minutes()?;
        (self.0.is_empty() && offset <= 14 * 3600).then_some(sign * offset)
    }
}
