// The JSON between this page and the server, as Messages.cs writes it. A value that is null there is absent here.

/** @typedef {{item1: string, item2: string}} Pair */

/**
 * ReadOptions.
 * @typedef {object} Reading
 * @property {string} [sheet]
 * @property {string} [time]
 * @property {Pair} [between]
 * @property {Pair} [dates]
 * @property {string} [status]
 * @property {string[]} failed
 * @property {string[]} left
 * @property {string} [mode]
 * @property {string} [count]
 * @property {string} [suspensions]
 * @property {string} [found]
 * @property {string} [inspected]
 * @property {number} [batchSize]
 * @property {string} [shipped]
 * @property {string} [entry]
 * @property {string} [until]
 * @property {string} [repairs]
 * @property {string} [asOf]
 * @property {string} [dateOrder]
 * @property {string} [decimalMark]
 * @property {Pair[]} where
 */

/**
 * AnalysisRequest.
 * @typedef {object} Asking
 * @property {string} [per]
 * @property {string[]} on
 * @property {string[]} ignore
 * @property {Pair[]} given
 * @property {number} [mission]
 * @property {number} [forecast]
 * @property {{item1: number, item2: number}} [costs]
 */

/** @typedef {{text: string, meaning?: string}} Code */
/** @typedef {{added: Reading, options: Reading, remark: string}} Choice */

/**
 * @typedef {object} Sheet
 * @property {string[]} columns
 * @property {string[]} used
 * @property {string[][]} rows
 * @property {Reading} taken
 * @property {Code[]} codes
 * @property {{failed: number, found: number, suspended: number}} [tally]
 * @property {string} [problem]
 * @property {Choice[]} choices
 */

/** @typedef {{html: string, script: string, findings: {code: string, column: string}[]}} Report */
/** @typedef {{start: number, length: number, kind: string}} Mark */
/** @typedef {{start: number, length: number, line: number, message: string}} ScriptError */
/** @typedef {{start: number, words: string[]}} Offer */
/** @typedef {{name: string, html: string, rows: number, rowsShown: number}} Shown */
/** @typedef {{run: number, checksHold: boolean, tables: Shown[], leftOut: number}} Results */
/** @typedef {{uploads: string[], examples: string[]}} Files */

/**
 * @typedef {object} Reply
 * @property {number} [progress]
 * @property {boolean} [stopped]
 * @property {string} [error]
 * @property {Files} [files]
 * @property {Sheet} [sheet]
 * @property {Report} [report]
 * @property {Mark[]} [marks]
 * @property {Offer} [offer]
 * @property {ScriptError[]} [errors]
 * @property {Results} [results]
 * @property {string} [text]
 */

export {};
