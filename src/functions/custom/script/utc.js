// Makes UTC the local time zone. QuickJS asks the machine for it, and has no setting.
(() => {
  const Native = Date;
  const proto = Native.prototype;
  const { parse, UTC } = Native;
  const { getTime, toUTCString } = proto;

  const parseInUtc = (/** @type {unknown} */ value) => {
    const text = `${value}`;
    // In a date that is not ISO 8601's, a later zone overrides an earlier one.
    if (!/^([+-]\d\d)?\d{4}(-\d\d){0,2}(T.*)?$/.test(text)) return parse(`UTC ${text}`);
    return parse(/T[\d:.,]*$/.test(text) ? `${text}Z` : text);
  };

  /** The time that the constructor's only argument stands for. */
  const timeOf = (/** @type {any} */ value) => {
    if (value instanceof Native) return getTime.call(value);
    if (Object(value) === value) value = primitiveOf(value);
    return typeof value === "string" ? parseInUtc(value) : +value;
  };

  const primitiveOf = (/** @type {any} */ object) => {
    if (object[Symbol.toPrimitive]) return object[Symbol.toPrimitive]("default");
    return proto[Symbol.toPrimitive].call(object, "number");
  };

  /** A method that writes a date, given its fields as `toUTCString` spells them. */
  const writer = (/** @type {(fields: string[], date: Date) => string} */ write) =>
    /** @this {Date} */
    function () {
      const text = toUTCString.call(this);
      return text === "Invalid Date" ? text : write(text.split(/,? /), this);
    };
  const pad = (/** @type {number} */ number) => `${number}`.padStart(2, "0");
  const day = writer(([weekday, date, month, year]) => `${weekday} ${month} ${date} ${year}`);
  const time = writer((fields) => `${fields[4]} GMT+0000`);
  const localDay = writer(
    (fields, date) => `${pad(date.getMonth() + 1)}/${fields[1]}/${fields[3]}`,
  );
  const localTime = writer((fields, date) => {
    const hours = date.getHours();
    return `${pad(hours % 12 || 12)}${fields[4].slice(2)} ${hours < 12 ? "AM" : "PM"}`;
  });

  for (const field of "FullYear Month Date Day Hours Minutes Seconds Milliseconds".split(" ")) {
    for (const verb of field === "Day" ? ["get"] : ["get", "set"]) {
      Reflect.set(proto, verb + field, Reflect.get(proto, `${verb}UTC${field}`));
    }
  }
  Native.parse = parseInUtc;
  globalThis.Date = new Proxy(Native, {
    apply: () => new Native().toString(),
    construct(_, /** @type {[number]} */ values, target) {
      const times = values.length > 1 ? [UTC(...values)] : values.map(timeOf);
      return Reflect.construct(Native, times, target);
    },
  });
  Object.assign(proto, {
    constructor: Date,
    toDateString: day,
    toTimeString: time,
    toString: writer((_, date) => `${day.call(date)} ${time.call(date)}`),
    toLocaleDateString: localDay,
    toLocaleTimeString: localTime,
    toLocaleString: writer((_, date) => `${localDay.call(date)}, ${localTime.call(date)}`),
    getTimezoneOffset() {
      return Number.isNaN(getTime.call(this)) ? NaN : 0;
    },
    getYear() {
      return proto.getUTCFullYear.call(this) - 1900;
    },
    setYear(/** @type {number} */ value) {
      const year = Math.trunc(value);
      return proto.setUTCFullYear.call(this, year >= 0 && year < 100 ? year + 1900 : year);
    },
  });
})();
