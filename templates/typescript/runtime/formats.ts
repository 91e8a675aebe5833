// The formats that are checked, each by its RFC.

const PLAIN = "\\w.~!$&'()*+,;=%";
const URI = /* @__PURE__ */ (() => {
  const authority = `(?:[${PLAIN}:-]*@)?(?:\\[([\\dA-Fa-f:.]+)\\]|[${PLAIN}-]*)(?::\\d*)?`;
  const path = `//${authority}(?:/[${PLAIN}:@/-]*)?|/?(?:[${PLAIN}:@-][${PLAIN}:@/-]*)?`;
  return new RegExp(
    `^[A-Za-z][\\dA-Za-z+.-]*:(?:${path})(?:\\?[${PLAIN}:@/?-]*)?(?:#[${PLAIN}:@/?-]*)?$`,
  );
})();

const COMMON_EMAIL = /^[\w%+-]+(?:\.[\w%+-]+)*@[A-Za-z\d]+(?:[.-][A-Za-z\d]+)*$/;
const LOCAL_PART =
  /^(?:[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*|"(?:[ !#-[\]-~]|\\[ -~])+")$/;
const LABEL = /^[A-Za-z\d](?:[A-Za-z\d-]{0,61}[A-Za-z\d])?$/;

/** RFC 5321's mailbox. */
export function isEmail(text: string): boolean {
  // Text this short cannot break a limit on a part's length.
  if (text.length <= 64 && COMMON_EMAIL.test(text)) return true;
  const at = text.lastIndexOf("@");
  if (at < 0 || at > 64 || text.length > 254 || !LOCAL_PART.test(text.slice(0, at))) return false;
  const domain = text.slice(at + 1);
  const [, six, address] = /^\[(IPv6:)?(.*)\]$/.exec(domain) ?? [];
  if (address !== undefined) return six ? isIpv6(address) : isIpv4(address);
  return domain.split(".").every((label) => LABEL.test(label));
}

/** RFC 3986's URI, which has a scheme. */
export function isUri(text: string): boolean {
  const match = URI.exec(text);
  return (
    match !== null &&
    (match[1] === undefined || isIpv6(match[1])) &&
    !/%(?![\dA-Fa-f]{2})/.test(text)
  );
}

export function isUuid(text: string): boolean {
  return /^[\dA-Fa-f]{8}(?:-[\dA-Fa-f]{4}){3}-[\dA-Fa-f]{12}$/.test(text);
}

export function isDate(text: string): boolean {
  if (!/^\d{4}-\d\d-\d\d$/.test(text)) return false;
  const [year = 0, month = 0, day = 0] = text.split("-").map(Number);
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = [31, isLeapYear ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0;
  return day >= 1 && day <= days;
}

/** RFC 3339. A leap second can only end a day in UTC. */
export function isDateTime(text: string): boolean {
  const match =
    /^.{10}T([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:Z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i.exec(
      text,
    );
  if (!match || !isDate(text.slice(0, 10))) return false;
  const [, hour, minute, second, sign, offsetHour = 0, offsetMinute = 0] = match;
  const offset = (Number(offsetHour) * 60 + Number(offsetMinute)) * (sign === "-" ? -1 : 1);
  return second !== "60" || (Number(hour) * 60 + Number(minute) - offset + 1) % 1440 === 0;
}

export function isIpv4(text: string): boolean {
  return /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){4}$/.test(`${text}.`);
}

export function isIpv6(text: string): boolean {
  const tail = text.slice(text.lastIndexOf(":") + 1);
  const halves = (isIpv4(tail) ? `${text.slice(0, -tail.length)}0:0` : text).split("::");
  const groups = halves.flatMap((half) => (half === "" ? [] : half.split(":")));
  const isComplete =
    halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return isComplete && groups.every((group) => /^[\dA-Fa-f]{1,4}$/.test(group));
}

/** Padded, in the standard alphabet. */
export function isBase64(text: string): boolean {
  return text.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(text);
}
