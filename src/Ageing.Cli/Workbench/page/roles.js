// The role of each column, as a view of the reader's options.

import { visible } from "./dom.js";

/** @import { Reading } from "./messages.js" */

export const roleNames = {
  time: "Time",
  status: "Status",
  count: "Count",
  mode: "Mode",
  start: "Interval start",
  end: "Interval end",
  from: "Start date",
  to: "End date",
  entry: "Age at entry",
  until: "Listed until",
  repairs: "Machine",
  suspensions: "Suspensions",
  found: "Found failed",
  inspected: "Inspected",
  shipped: "Shipped",
};

/** @type {Record<string, string>} */
export const meanings = { Failure: "failed", Right: "suspended", Left: "found failed" };

/** @typedef {keyof typeof roleNames} Role */
/** @typedef {Partial<Record<Role, string>>} Roles */

const allRoles = /** @type {Role[]} */ (Object.keys(roleNames));

// The reader would find these again by itself, unless told that there is none.
const declined = ["status", "count", "mode", "repairs"];

/** @type {Role[]} */
const ofUnits = ["status", "mode", "entry", "until", "repairs", "from", "to"];

/**
 * Roles that cannot go together: any of the first list with any of the second.
 * @type {[Role[], Role[]][]}
 */
const clashes = [
  [["time"], ["start", "end", "from", "to"]],
  [["start", "end"], ["from", "to"]],
  [["shipped"], allRoles],
  [["found", "inspected"], [...ofUnits, "count", "suspensions"]],
  [["suspensions"], ofUnits],
];

/** @returns {Reading} */
export const nothingSaid = () => ({ failed: [], left: [], where: [] });

/**
 * @param {Reading} reading
 * @returns {Roles}
 */
export function rolesIn(reading) {
  const { between, dates } = reading;
  const all = { ...reading, start: between?.item1, end: between?.item2, from: dates?.item1, to: dates?.item2 };
  return Object.fromEntries(allRoles.map((role) => [role, all[role]]));
}

/**
 * A column of modes may serve as the status too.
 * @param {Roles} roles
 * @param {string} column
 */
export const roleOf = (roles, column) => allRoles.findLast((role) => roles[role] === column);

/**
 * The roles once a column has a new one, or none. Whatever cannot go with it gives way.
 * @param {Roles} before
 * @param {string} column
 * @param {Role | undefined} role
 * @returns {Roles}
 */
export function reassigned(before, column, role) {
  const roles = { ...before, time: before.time === "all" ? undefined : before.time };
  for (const held of allRoles.filter((one) => roles[one] === column))
    roles[held] = declined.includes(held) && !(held === "status" && role === "mode") ? "none" : undefined;
  if (!role) return roles;

  // The time that there was is the likeliest other end of an interval.
  if (role === "start") roles.end ??= roles.time;
  if (role === "end") roles.start ??= roles.time;
  for (const [some, others] of clashes) {
    const rivals = [...(some.includes(role) ? others : []), ...(others.includes(role) ? some : [])];
    for (const rival of rivals.filter((one) => roles[one] !== "none")) roles[rival] = undefined;
  }
  return { ...roles, [role]: column };
}

/**
 * What must still be said before the file can be read with these roles.
 * @param {Roles} roles
 * @param {Reading} reading
 */
export function lacking(roles, reading) {
  /** @type {[Role, Role][]} */
  const partners = [["start", "end"], ["end", "start"], ["from", "to"], ["to", "from"], ["inspected", "found"]];
  const partner = partners.find(([one, other]) => roles[one] && !roles[other])?.[1];
  if (roles.found && !roles.inspected && !reading.batchSize)
    return "Now give a column the role “Inspected”, or give the units in the batch below.";
  const hasAges = roles.time || roles.start || roles.from || roles.shipped || roles.found;
  const role = partner ?? (hasAges ? undefined : "time");
  return role && `Now give a column the role “${roleNames[role]}”.`;
}

/**
 * The options that give these roles. Those that went with a former role are dropped.
 * @param {Reading} reading
 * @param {Roles} roles
 * @returns {Reading}
 */
export function withRoles(reading, roles) {
  const { start, end, from, to, ...plain } = roles;
  const keepsCodes = roles.status === reading.status;
  return {
    ...reading,
    ...plain,
    between: start && end ? { item1: start, item2: end } : undefined,
    dates: from && to ? { item1: from, item2: to } : undefined,
    failed: keepsCodes ? reading.failed : [],
    left: keepsCodes ? reading.left : [],
    asOf: from ? reading.asOf : undefined,
    dateOrder: from ? reading.dateOrder : undefined,
    batchSize: roles.found && !roles.inspected ? reading.batchSize : undefined,
  };
}

/**
 * Some options in words, as an answer to a question.
 * @param {Reading} added
 */
export function inWords(added) {
  const quoted = (/** @type {string} */ text) => `“${visible(text)}”`;
  const roles = rolesIn(added);
  const ofRole = (/** @type {Role} */ role, column = roles[role]) => {
    if (column === "none") return `No ${roleNames[role].toLowerCase()} column`;
    if (column === "all" && role === "time") return "Every number is a time";
    return column && `${roleNames[role]}: ${quoted(column)}`;
  };
  const hasCodes = added.failed.length + added.left.length > 0;
  return [
    added.sheet && `The sheet ${quoted(added.sheet)}`,
    ...allRoles.filter((role) => role !== "status" || !hasCodes).map((role) => ofRole(role)),
    added.failed.length > 0 && `${added.failed.map(quoted).join(" or ")} means failed`,
    added.left.length > 0 && `${added.left.map(quoted).join(" or ")} means found failed`,
    added.batchSize && `One batch of ${added.batchSize} units`,
    added.dateOrder && `The ${added.dateOrder === "Dmy" ? "day" : "month"} comes first`,
    added.decimalMark && `The decimal mark is a ${added.decimalMark === "," ? "comma" : "point"}`,
    ...added.where.map((filter) => `Only rows where ${quoted(filter.item1)} is ${quoted(filter.item2)}`),
  ]
    .filter(Boolean)
    .join("; ");
}
