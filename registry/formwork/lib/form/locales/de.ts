import {
  capitalize,
  createCounter,
  type Language,
} from "@/registry/formwork/lib/form/locales/language";

const items = createCounter("de", { one: "# Eintrag", other: "# Einträge" });
const files = createCounter("de", { one: "# Datei", other: "# Dateien" });
const options = createCounter("de", { one: "# Option", other: "# Optionen" });
const problems = createCounter("de", { one: "# Problem", other: "# Probleme" });

/** German. Model-translated: no native speaker has checked it. */
export const de: Language = {
  locale: "de",

  // Any field
  required: "Bitte füllen Sie dieses Feld aus",
  invalid: "Geben Sie einen gültigen Wert ein",
  number: "Geben Sie eine Zahl ein",
  int: "Geben Sie eine ganze Zahl ein",
  date: "Geben Sie ein gültiges Datum ein",
  email: "Geben Sie eine E-Mail-Adresse ein, z. B. name@example.com",
  url: "Geben Sie eine Webadresse ein, z. B. https://example.com",

  // Limits
  exactLength: (length) => `Geben Sie genau ${length} Zeichen ein`,
  minLength: (min) => `Geben Sie mindestens ${min} Zeichen ein`,
  maxLength: (max) => `Geben Sie höchstens ${max} Zeichen ein`,
  minItems: (min) => `Fügen Sie mindestens ${items(min)} hinzu`,
  maxItems: (max) => `Geben Sie höchstens ${items(max)} an`,
  exactItems: (n) => `Geben Sie genau ${items(n)} an`,
  min: (min) => `Geben Sie mindestens ${min} ein`,
  max: (max) => `Geben Sie höchstens ${max} ein`,
  above: (min) => `Geben Sie mehr als ${min} ein`,
  below: (max) => `Geben Sie weniger als ${max} ein`,
  multipleOf: (step) => `Geben Sie ein Vielfaches von ${step} ein`,
  minDate: (min) => `Geben Sie frühestens den ${min} ein`,
  maxDate: (max) => `Geben Sie spätestens den ${max} ein`,
  minSize: (min) => `Wählen Sie eine Datei mit mindestens ${min} MB`,
  maxSize: (max) => `Wählen Sie eine Datei mit höchstens ${max} MB`,

  // The form
  optional: "(optional)",
  checking: "Wird geprüft…",
  submitting: "Wird gesendet…",
  checkFailed: "Die Prüfung war nicht möglich. Versuchen Sie es erneut.",
  submitFailed: "Etwas ist schiefgelaufen. Ihre Angaben sind noch da. Versuchen Sie es erneut.",
  tooLarge:
    "Das ist zu groß zum Senden. Wählen Sie eine kleinere Datei oder kürzen Sie Ihren Text.",
  outOfDate:
    "Diese Seite ist veraltet. Kopieren Sie, was Sie behalten möchten, und laden Sie sie neu.",
  problems: (n) => `Es gibt ${problems(n)}`,
  moreProblems: (n) => `Und noch ${problems(n)}`,
  notOnPage: (name, message) => `${name} ist nicht auf dieser Seite: ${message}`,
  clash: (value) => `Gespeichert ist jetzt „${value}“.`,
  clashBlank: "Der gespeicherte Wert ist jetzt leer.",
  clashStop: "Senden Sie erneut, um Ihren Wert zu speichern.",
  leaveUnsaved: "Seite verlassen? Ihre Änderungen sind nicht gespeichert.",
  submitForm: "Absenden",

  // Text and numbers
  showPassword: "Passwort anzeigen",
  hidePassword: "Passwort verbergen",
  passwordShown: "Ihr Passwort wird angezeigt",
  passwordHidden: "Ihr Passwort ist verborgen",
  characterCount: (count, max) => `${count} von ${max} Zeichen`,
  editText: "Bearbeiten",
  emptyText: "Nicht festgelegt",
  numberSeparator: (mark) => `Setzen Sie „${mark}“ vor die Nachkommastellen, z. B. 1234${mark}5`,
  numberDigits: "Geben Sie eine Zahl mit weniger Ziffern ein",
  moneyFormat: (example) => `Geben Sie einen Betrag ein, z. B. ${example}`,
  moneyFraction: (smallest) => `Geben Sie einen Betrag in Schritten von ${smallest} ein`,
  phoneFormat:
    "Geben Sie eine Telefonnummer aus diesem Land ein, oder beginnen Sie mit + und der Ländervorwahl",
  phoneInternational: "Beginnen Sie die Telefonnummer mit + und der Ländervorwahl",
  phoneExtension: "Geben Sie die Telefonnummer ohne Durchwahlzusatz ein",
  phoneCountry: "Land",
  colorFormat: "Geben Sie eine Farbe ein, z. B. #1a73e8",
  pickColor: "Farbe wählen",

  // Addresses
  addressLine1: "Straße und Hausnummer",
  addressLine2: "Adresszusatz",
  addressCity: "Ort",
  addressRegion: "Bundesland oder Region",
  addressPostalCode: "Postleitzahl",
  addressCountry: "Land",

  // Choices
  yes: "Ja",
  no: "Nein",
  none: "Keine Auswahl",
  minChoices: (min) => `Wählen Sie mindestens ${options(min)}`,
  maxChoices: (max) => `Wählen Sie höchstens ${options(max)}`,
  exactChoices: (count) => `Wählen Sie genau ${options(count)}`,
  clearChoice: "Zurücksetzen",
  showOptions: "Optionen anzeigen",
  closeOptions: "Schließen",
  loadingOptions: "Wird geladen…",
  noOptions: "Keine Treffer",
  optionsFailed: "Die Optionen konnten nicht geladen werden.",
  unfinishedSearch: "Wählen Sie eine Option aus der Liste",
  retryOptions: "Drücken Sie die Eingabetaste, um es erneut zu versuchen.",
  moreOptions: (shown, all) =>
    `${shown} von ${all} angezeigt. Tippen Sie, um die Auswahl einzugrenzen.`,
  removeChip: (label) => `${label} entfernen`,
  chipsAdded: (labels) => `Hinzugefügt: ${labels}`,
  chipsRemoved: (labels) => `Entfernt: ${labels}`,
  sliderLow: "Minimum",
  sliderHigh: "Maximum",
  ratingValue: (value, max) => `Bewertung: ${value} von ${max}`,
  sliderBlank: "Nicht festgelegt",

  // Dates and times
  incompleteDate: "Geben Sie ein gültiges Datum mit Tag, Monat und Jahr ein",
  incompleteMonth: "Geben Sie Monat und Jahr ein",
  incompleteTime: "Geben Sie eine vollständige Uhrzeit ein",
  incompleteDatetime: "Geben Sie ein gültiges Datum und eine vollständige Uhrzeit ein",
  skippedTime:
    "Diese Uhrzeit entfällt an diesem Tag durch die Zeitumstellung. Geben Sie eine andere ein",
  minTime: (min) => `Geben Sie frühestens ${min} ein`,
  maxTime: (max) => `Geben Sie spätestens ${max} ein`,
  betweenTimes: (min, max) => `Geben Sie eine Uhrzeit von ${min} bis ${max} ein`,
  rangeFrom: "Von",
  rangeTo: "Bis",
  rangeOrder: "Das Enddatum darf nicht vor dem Startdatum liegen",
  dateFormat: (example) => `Geben Sie ein Datum wie ${example} ein`,
  dateNotReal: (example) => `Geben Sie ein gültiges Datum ein, z. B. ${example}`,
  dateYear: (example) => `Geben Sie das Jahr vierstellig ein, z. B. ${example}`,
  dateCalendar: (example) =>
    `Geben Sie das Datum nach dem gregorianischen Kalender ein, z. B. ${example}`,
  dateWeekday: "Datum und Wochentag passen nicht zusammen. Prüfen Sie beides",
  dateUnavailable: "Dieser Tag ist nicht verfügbar. Wählen Sie einen anderen",
  dayLetters: "TT",
  monthLetters: "MM",
  yearLetters: "JJJJ",
  chooseDate: "Datum wählen",
  chooseDates: "Zeitraum wählen",
  chooseEndDate: "Wählen Sie jetzt den letzten Tag",
  previousMonth: "Vorheriger Monat",
  nextMonth: "Nächster Monat",
  monthMenu: "Monat",
  yearMenu: "Jahr",
  todayDate: (date) => `Heute, ${date}`,

  // Files
  chooseFile: "Datei wählen oder hier ablegen",
  chooseFiles: "Dateien wählen oder hier ablegen",
  filesChosen: (count) => `Ausgewählte Dateien: ${count}`,
  fileRefused: (name, reason) => `${name} wurde nicht hinzugefügt. ${reason}`,
  fileWrongType: (types) => `Erlaubter Dateityp: ${types}`,
  fileTypeImage: "Bild",
  fileTypeVideo: "Video",
  fileTypeAudio: "Audio",
  fileTypeText: "Text",
  fileTooLarge: (max) => `Die Datei ist zu groß: erlaubt sind ${max}`,
  fileTooSmall: (min) => `Die Datei ist zu klein: nötig sind ${min}`,
  fileIsFolder: "Das ist ein Ordner. Wählen Sie die Dateien darin",
  tooFewFiles: (min) => `Wählen Sie mindestens ${files(min)}`,
  exactFiles: (count) => `Wählen Sie genau ${files(count)}`,
  tooManyFiles: (max) => `Wählen Sie höchstens ${files(max)}`,
  uploading: (name) => `${name} wird hochgeladen`,
  uploaded: (name) => `${name} wurde hochgeladen`,
  uploadFailed: (name) =>
    `${name} konnte nicht hochgeladen werden. Versuchen Sie es erneut oder entfernen Sie die Datei`,
  uploadFailedShort: "Fehlgeschlagen",
  retryShort: "Wiederholen",
  retryUpload: (name) => `Wiederholen: ${name}`,
  cancelUpload: (name) => `Abbrechen: ${name}`,
  uploadRemoved: (name) => `Entfernt: ${name}`,
  uploadCancelled: (name) =>
    `Das Formular wurde nicht gesendet, weil ${name} abgebrochen wurde. Fahren Sie fort, wenn Sie bereit sind`,
  removeFile: (name) => `${name} entfernen`,

  // Lists
  rowItem: "Eintrag",
  addRow: (item) => `${capitalize(item, "de")} hinzufügen`,
  removeRow: (item, n) => `${capitalize(item, "de")} ${n} entfernen`,
  duplicateRow: (item, n) => `${capitalize(item, "de")} ${n} duplizieren`,
  moveRowUp: (item, n) => `${capitalize(item, "de")} ${n} nach oben verschieben`,
  moveRowDown: (item, n) => `${capitalize(item, "de")} ${n} nach unten verschieben`,
  rowAdded: (item, n) => `Hinzugefügt: ${item} ${n}`,
  rowRemoved: (item, n) => `Entfernt: ${item} ${n}`,
  rowMoved: (item, n, count) =>
    `${capitalize(item, "de")} an Position ${n} von ${count} verschoben`,
  dragRow: (item, n) => `${capitalize(item, "de")} ${n} ziehen`,
  dragHint:
    "Mit der Leertaste aufnehmen, mit den Pfeiltasten verschieben, mit der Leertaste ablegen oder mit Escape abbrechen.",
  rowPickedUp: (item, n, count) => `Aufgenommen: ${item} ${n} von ${count}`,
  rowOver: (n, count) => `Position ${n} von ${count}`,
  rowPutBack: (item, n) => `Zurückgelegt: ${item} ${n}`,
  rowName: (item, n) => `${capitalize(item, "de")} ${n}`,
  addGroup: (title) => `${capitalize(title, "de")} hinzufügen`,
  removeGroup: (title) => `${capitalize(title, "de")} entfernen`,

  // Tables and records
  tableRow: "Zeile",
  tableRowNumber: "Zeile",
  tableActions: "Aktionen",
  tableEmpty:
    "Noch keine Zeilen. Fügen Sie eine hinzu, oder fügen Sie Zellen aus einer Tabelle ein.",
  rowsPasted: (count) => `Eingefügte Zeilen: ${count}.`,
  rowsLeftOut: (count) => `Aus Platzmangel ausgelassene Zeilen: ${count}.`,
  columnsLeftOut: (count) => `Ausgelassene Spalten, die hier nicht vorkommen: ${count}.`,
  columnsUnknown: (names) => `Ausgelassen, da hier keine Spalte passt: ${names}.`,
  columnsRepeated: (names) => `Ausgelassen, da die Überschrift doppelt vorkommt: ${names}.`,
  columnsGuessed: (pairs) => `Prüfen Sie die Zuordnung der Spalten: ${pairs}.`,
  columnsCleared: (names) => `Nicht mit eingefügt, daher wurden alte Werte gelöscht: ${names}.`,
  columnsKept: (names) => `Die markierten Zellen behalten ihre alten Werte: ${names}.`,
  linesLeftOut: (lines) => `Als Titel, Summe oder Anmerkung ausgelassen: ${lines}.`,
  linesNotSplit: (mark) =>
    `Jede Zeile kam in eine Zelle. Um Zeilen bei „${mark}“ zu trennen, beginnen Sie mit einer Zeile mit Überschriften.`,
  cellsInvalid: (count) => `Zu korrigierende Zellen: ${count}.`,
  cellRefused: (text, reason) => `„${text}“ konnte nicht übernommen werden. ${reason}`,
  cellNotOption: "Wählen Sie eine der Optionen",
  cellNotTick: "Setzen Sie das Häkchen. Für Nein entfernen Sie es wieder",
  cellNotTime: (example) => `Geben Sie eine Uhrzeit wie ${example} ein`,
  cellAmbiguous:
    "Andere Zellen der Spalte haben das Format eines anderen Landes. Geben Sie den Wert neu ein",
  cellTrue: "WAHR",
  cellFalse: "FALSCH",
  cellTotals: "Summe, Gesamt, Zwischensumme, Gesamtsumme, Gesamtergebnis, Insgesamt",
  pairKey: "Schlüssel",
  pairValue: "Wert",
  addPair: "Zeile hinzufügen",
  removePair: (n) => `Zeile ${n} entfernen`,
  pairRemoved: (n) => `Zeile ${n} entfernt`,
  keyMissing: "Geben Sie zu jedem Wert einen Schlüssel ein",
  keyRepeated: (key) => `„${key}“ kommt zweimal vor. Ändern oder entfernen Sie einen Eintrag`,
  keyReserved: (key) => `„${key}“ ist als Schlüssel nicht möglich. Wählen Sie einen anderen`,

  // Steps
  stepBack: "Zurück",
  stepNext: "Weiter",
  stepProgress: "Fortschritt",
  stepFinished: "abgeschlossen",
  stepPosition: (n, count) => `Schritt ${n} von ${count}`,
  stepSubmit: "Absenden",

  // Autosave
  autosaveSaved: "Alle Änderungen gespeichert",
  autosaveUnsaved: "Nicht gespeicherte Änderungen",
  autosaveSaving: "Wird gespeichert…",
  autosaveInvalid: "Nicht gespeichert. Korrigieren Sie die Fehler, um zu speichern",
  autosaveFailed: "Noch nicht gespeichert. Neuer Versuch…",
  autosaveConflict: "Jemand anderes hat dies ebenfalls geändert. Wählen Sie, was gelten soll",
  conflictMine: "Ihre Version",
  conflictTheirs: "Andere Version",
  conflictBlank: "Leer",
  keepMine: "Meine behalten",
  keepTheirs: "Andere übernehmen",

  // Requests that a server refuses
  tooManyEntries: (max) => `Die Anfrage hat zu viele Einträge. Die Grenze liegt bei ${max}`,
  indexTooHigh: (max) => `Ein Listenindex in der Anfrage ist nicht kleiner als ${max}`,
  tooDeep: (max) => `Ein Pfad in der Anfrage ist zu tief. Die Grenze liegt bei ${max}`,
  bodyTooLarge: (max) => `Die Anfrage ist größer als ${max} MB`,
  badContentType: (type) =>
    `Der Inhaltstyp ist „${type}“. Senden Sie JSON oder Formulardaten (URL-kodiert oder multipart).`,
  badCharset: (charset) => `Die Anfrage lässt sich nicht als ${charset} lesen. Senden Sie UTF-8.`,
  badEncoding: (encoding) =>
    `Die Anfrage lässt sich nicht als „${encoding}“ entpacken. Senden Sie gzip, deflate oder unkomprimierte Daten.`,
  unclearRows: (name) =>
    `Die Zeilen von „${name}“ sind nicht zu unterscheiden. Nummerieren Sie sie, z. B. ${name}[0].`,
  staleValue:
    "Dieser Wert wurde aus Ihren Angaben neu berechnet. Prüfen Sie ihn, und senden Sie das Formular erneut.",
  stalePage:
    "Das Formular wurde an Ihre Angaben angepasst. Prüfen Sie es, und senden Sie es erneut.",
  needsScript:
    "Dieses Formular lässt sich nicht ohne JavaScript senden. Aktivieren Sie es, oder warten Sie, bis die Seite geladen ist.",
  badJson: "Die Anfrage ist kein gültiges JSON",
  badMultipart:
    "Die Anfrage enthält keine gültigen multipart-Daten. Prüfen Sie die boundary, die Zeilenenden (CRLF) und die Anführungszeichen um Namen.",
  badLineEnd:
    "Die Anfrage endet mit einem Zeilenumbruch. Entfernen Sie ihn, oder schreiben Sie ihn als %0A.",
  bodyCutOff: "Die Anfrage ist nicht vollständig angekommen",
};
