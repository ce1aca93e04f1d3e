type PluralForms = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };

/**
 * Every message that Formwork has. A language pack has to give them all, and no others. Where one takes
 * an `item`, a `title` or a `label`, that is the app's own noun: word it so that nothing has to agree with that.
 */
export type Language = {
  /** How numbers and dates are read and shown, where no `locale` option says otherwise. */
  locale: string;

  // Any field
  required: string;
  invalid: string;
  number: string;
  int: string;
  date: string;
  email: string;
  url: string;

  // Limits
  exactLength: (length: number) => string;
  minLength: (min: number) => string;
  maxLength: (max: number) => string;
  minItems: (min: number) => string;
  maxItems: (max: number) => string;
  exactItems: (n: number) => string;
  min: (min: string) => string;
  max: (max: string) => string;
  above: (min: string) => string;
  below: (max: string) => string;
  multipleOf: (step: string) => string;
  minDate: (min: string) => string;
  maxDate: (max: string) => string;
  minSize: (min: string) => string;
  maxSize: (max: string) => string;

  // The form
  optional: string;
  checking: string;
  submitting: string;
  checkFailed: string;
  submitFailed: string;
  tooLarge: string;
  outOfDate: string;
  problems: (n: number) => string;
  moreProblems: (n: number) => string;
  notOnPage: (name: string, message: string) => string;
  clash: (value: string) => string;
  clashBlank: string;
  clashStop: string;
  leaveUnsaved: string;
  submitForm: string;

  // Text and numbers
  showPassword: string;
  hidePassword: string;
  passwordShown: string;
  passwordHidden: string;
  characterCount: (count: number, max: number) => string;
  editText: string;
  emptyText: string;
  numberSeparator: (mark: string) => string;
  numberDigits: string;
  moneyFormat: (example: string) => string;
  moneyFraction: (smallest: string) => string;
  phoneFormat: string;
  phoneInternational: string;
  phoneExtension: string;
  phoneCountry: string;
  colorFormat: string;
  pickColor: string;

  // Addresses
  addressLine1: string;
  addressLine2: string;
  addressCity: string;
  addressRegion: string;
  addressPostalCode: string;
  addressCountry: string;

  // Choices
  yes: string;
  no: string;
  none: string;
  minChoices: (min: number) => string;
  maxChoices: (max: number) => string;
  exactChoices: (count: number) => string;
  clearChoice: string;
  showOptions: string;
  closeOptions: string;
  loadingOptions: string;
  noOptions: string;
  optionsFailed: string;
  unfinishedSearch: string;
  retryOptions: string;
  moreOptions: (shown: string, all: string) => string;
  removeChip: (label: string) => string;
  chipsAdded: (labels: string) => string;
  chipsRemoved: (labels: string) => string;
  sliderLow: string;
  sliderHigh: string;
  ratingValue: (value: number, max: number) => string;
  sliderBlank: string;

  // Dates and times
  incompleteDate: string;
  incompleteMonth: string;
  incompleteTime: string;
  incompleteDatetime: string;
  skippedTime: string;
  minTime: (min: string) => string;
  maxTime: (max: string) => string;
  betweenTimes: (min: string, max: string) => string;
  rangeFrom: string;
  rangeTo: string;
  rangeOrder: string;
  dateFormat: (example: string) => string;
  dateNotReal: (example: string) => string;
  dateYear: (example: string) => string;
  dateCalendar: (example: string) => string;
  dateWeekday: string;
  dateUnavailable: string;
  dayLetters: string;
  monthLetters: string;
  yearLetters: string;
  chooseDate: string;
  chooseDates: string;
  chooseEndDate: string;
  previousMonth: string;
  nextMonth: string;
  monthMenu: string;
  yearMenu: string;
  todayDate: (date: string) => string;

  // Files
  chooseFile: string;
  chooseFiles: string;
  filesChosen: (count: number) => string;
  fileRefused: (name: string, reason: string) => string;
  fileWrongType: (types: string) => string;
  fileTypeImage: string;
  fileTypeVideo: string;
  fileTypeAudio: string;
  fileTypeText: string;
  fileTooLarge: (max: string) => string;
  fileTooSmall: (min: string) => string;
  fileIsFolder: string;
  tooFewFiles: (min: number) => string;
  exactFiles: (count: number) => string;
  tooManyFiles: (max: number) => string;
  uploading: (name: string) => string;
  uploaded: (name: string) => string;
  uploadFailed: (name: string) => string;
  uploadFailedShort: string;
  retryShort: string;
  retryUpload: (name: string) => string;
  cancelUpload: (name: string) => string;
  uploadRemoved: (name: string) => string;
  uploadCancelled: (name: string) => string;
  removeFile: (name: string) => string;

  // Lists
  rowItem: string;
  addRow: (item: string) => string;
  removeRow: (item: string, n: number) => string;
  duplicateRow: (item: string, n: number) => string;
  moveRowUp: (item: string, n: number) => string;
  moveRowDown: (item: string, n: number) => string;
  rowAdded: (item: string, n: number) => string;
  rowRemoved: (item: string, n: number) => string;
  rowMoved: (item: string, n: number, count: number) => string;
  dragRow: (item: string, n: number) => string;
  dragHint: string;
  rowPickedUp: (item: string, n: number, count: number) => string;
  rowOver: (n: number, count: number) => string;
  rowPutBack: (item: string, n: number) => string;
  rowName: (item: string, n: number) => string;
  addGroup: (title: string) => string;
  removeGroup: (title: string) => string;

  // Tables and records
  tableRow: string;
  tableRowNumber: string;
  tableActions: string;
  tableEmpty: string;
  rowsPasted: (count: number) => string;
  rowsLeftOut: (count: number) => string;
  columnsLeftOut: (count: number) => string;
  columnsUnknown: (names: string) => string;
  columnsRepeated: (names: string) => string;
  columnsGuessed: (pairs: string) => string;
  columnsCleared: (names: string) => string;
  columnsKept: (names: string) => string;
  linesLeftOut: (lines: string) => string;
  linesNotSplit: (mark: string) => string;
  cellsInvalid: (count: number) => string;
  cellRefused: (text: string, reason: string) => string;
  cellNotOption: string;
  cellNotTick: string;
  cellNotTime: (example: string) => string;
  cellAmbiguous: string;
  cellTrue: string;
  cellFalse: string;
  cellTotals: string;
  pairKey: string;
  pairValue: string;
  addPair: string;
  removePair: (n: number) => string;
  pairRemoved: (n: number) => string;
  keyMissing: string;
  keyRepeated: (key: string) => string;
  keyReserved: (key: string) => string;

  // Steps
  stepBack: string;
  stepNext: string;
  stepProgress: string;
  stepFinished: string;
  stepPosition: (n: number, count: number) => string;
  stepSubmit: string;

  // Autosave
  autosaveSaved: string;
  autosaveUnsaved: string;
  autosaveSaving: string;
  autosaveInvalid: string;
  autosaveFailed: string;
  autosaveConflict: string;
  conflictMine: string;
  conflictTheirs: string;
  conflictBlank: string;
  keepMine: string;
  keepTheirs: string;

  // Requests that a server refuses
  tooManyEntries: (max: string) => string;
  indexTooHigh: (max: string) => string;
  tooDeep: (max: string) => string;
  bodyTooLarge: (max: string) => string;
  badContentType: (type: string) => string;
  badCharset: (charset: string) => string;
  badEncoding: (encoding: string) => string;
  unclearRows: (name: string) => string;
  staleValue: string;
  stalePage: string;
  needsScript: string;
  badJson: string;
  badMultipart: string;
  badLineEnd: string;
  bodyCutOff: string;
};

/** Counts something by a language's rules for plurals. In each form, `#` stands for the number. */
export function createCounter(locale: string, forms: PluralForms): (count: number) => string {
  const rules = new Intl.PluralRules(locale);
  return (count) => (forms[rules.select(count)] ?? forms.other).replace("#", `${count}`);
}

/** Text with its first letter in upper case, for a noun that opens a sentence. */
export function capitalize(text: string, locale: string): string {
  return text.replace(/^./u, (letter) => letter.toLocaleUpperCase(locale));
}
