import {
  capitalize,
  createCounter,
  type Language,
} from "@/registry/formwork/lib/form/locales/language";

const characters = createCounter("nl", { one: "# teken", other: "# tekens" });
const items = createCounter("nl", { one: "# item", other: "# items" });
const files = createCounter("nl", { one: "# bestand", other: "# bestanden" });
const options = createCounter("nl", { one: "# optie", other: "# opties" });
const problems = createCounter("nl", { one: "# probleem", other: "# problemen" });

/** Dutch. Model-translated: no native speaker has checked it. */
export const nl: Language = {
  // Any field
  required: "Vul dit veld in",
  invalid: "Vul een geldige waarde in",
  number: "Vul een getal in",
  int: "Vul een geheel getal in",
  date: "Vul een geldige datum in",
  email: "Vul een e-mailadres in, zoals naam@example.com",
  url: "Vul een webadres in, zoals https://example.com",

  // Limits
  exactLength: (length) => `Vul precies ${characters(length)} in`,
  minLength: (min) => `Vul minstens ${characters(min)} in`,
  maxLength: (max) => `Vul hoogstens ${characters(max)} in`,
  minItems: (min) => `Voeg minstens ${items(min)} toe`,
  maxItems: (max) => `Geef hoogstens ${items(max)} op`,
  exactItems: (n) => `Geef precies ${items(n)} op`,
  min: (min) => `Vul ${min} of meer in`,
  max: (max) => `Vul ${max} of minder in`,
  above: (min) => `Vul meer dan ${min} in`,
  below: (max) => `Vul minder dan ${max} in`,
  multipleOf: (step) => `Vul een veelvoud van ${step} in`,
  minDate: (min) => `Vul ${min} of later in`,
  maxDate: (max) => `Vul ${max} of eerder in`,
  minSize: (min) => `Kies een bestand van minstens ${min} MB`,
  maxSize: (max) => `Kies een bestand van hoogstens ${max} MB`,

  // The form
  optional: "(optioneel)",
  checking: "Controleren…",
  submitting: "Verzenden…",
  checkFailed: "Dit kon niet worden gecontroleerd. Probeer het opnieuw.",
  submitFailed: "Er is iets misgegaan. Je antwoorden staan er nog, dus probeer het opnieuw.",
  tooLarge:
    "Dit is te groot om te verzenden. Kies een kleiner bestand of kort je tekst in, en probeer het opnieuw.",
  outOfDate: "Deze pagina is verouderd. Kopieer wat je wilt bewaren en laad de pagina opnieuw.",
  problems: (n) => `${problems(n)} gevonden`,
  moreProblems: (n) => `En nog ${problems(n)}`,
  notOnPage: (name, message) => `${name} staat niet op deze pagina: ${message}`,
  clash: (value) => `De opgeslagen waarde is nu ‘${value}’.`,
  clashBlank: "De opgeslagen waarde is nu leeg.",
  clashStop: "Verstuur opnieuw om die te vervangen door de ingevulde waarde.",
  leaveUnsaved: "Deze pagina verlaten? Je wijzigingen zijn niet opgeslagen.",
  submitForm: "Verzenden",

  // Text and numbers
  showPassword: "Wachtwoord tonen",
  hidePassword: "Wachtwoord verbergen",
  passwordShown: "Je wachtwoord is zichtbaar",
  passwordHidden: "Je wachtwoord is verborgen",
  characterCount: (count, max) => `Tekens: ${count} van ${max}`,
  editText: "Bewerken",
  emptyText: "Niet ingesteld",
  numberSeparator: (mark) => `Gebruik ‘${mark}’ voor de decimalen, zoals 1234${mark}5`,
  numberDigits: "Vul een getal met minder cijfers in",
  moneyFormat: (example) => `Vul een bedrag in, zoals ${example}`,
  moneyFraction: (smallest) => `Vul een bedrag in stappen van ${smallest} in`,
  phoneFormat: "Vul een telefoonnummer uit dit land in, of begin met + en het landnummer",
  phoneInternational: "Begin het telefoonnummer met + en het landnummer",
  phoneExtension: "Vul het telefoonnummer in zonder toestelnummer",
  phoneCountry: "Land",
  colorFormat: "Vul een kleur in, zoals #1a73e8",
  pickColor: "Kies een kleur",

  // Addresses
  addressLine1: "Straat en huisnummer",
  addressLine2: "Appartement of verdieping",
  addressCity: "Plaats",
  addressRegion: "Provincie of regio",
  addressPostalCode: "Postcode",
  addressCountry: "Land",

  // Choices
  yes: "Ja",
  no: "Nee",
  none: "Geen",
  minChoices: (min) => `Kies minstens ${options(min)}`,
  maxChoices: (max) => `Kies hoogstens ${options(max)}`,
  exactChoices: (count) => `Kies precies ${options(count)}`,
  clearChoice: "Wissen",
  showOptions: "Opties tonen",
  closeOptions: "Sluiten",
  loadingOptions: "Laden…",
  noOptions: "Geen resultaten",
  optionsFailed: "De opties konden niet worden geladen.",
  unfinishedSearch: "Kies een optie uit de lijst",
  retryOptions: "Druk op Enter om het opnieuw te proberen.",
  moreOptions: (shown, all) => `${shown} van ${all} getoond. Typ om te verfijnen.`,
  removeChip: (label) => `${label} verwijderen`,
  chipsAdded: (labels) => `Toegevoegd: ${labels}`,
  chipsRemoved: (labels) => `Verwijderd: ${labels}`,
  sliderLow: "minimum",
  sliderHigh: "maximum",
  ratingValue: (value, max) => `Beoordeling: ${value} van ${max}`,
  sliderBlank: "Niet ingesteld",

  // Dates and times
  incompleteDate: "Vul een bestaande datum in, met dag, maand en jaar",
  incompleteMonth: "Vul een maand en een jaar in",
  incompleteTime: "Vul een volledige tijd in",
  incompleteDatetime: "Vul een bestaande datum en een volledige tijd in",
  skippedTime: "Op die dag slaat de klok deze tijd over. Vul een andere tijd in",
  rangeFrom: "Van",
  rangeTo: "Tot en met",
  rangeOrder: "Vul een einddatum in die niet voor de begindatum ligt",
  dateFormat: (example) => `Vul een datum in zoals ${example}`,
  dateNotReal: (example) => `Vul een bestaande datum in, zoals ${example}`,
  dateYear: (example) => `Vul het jaar in met vier cijfers, zoals ${example}`,
  dateUnavailable: "Die dag is niet beschikbaar. Kies een andere",
  dayLetters: "dd",
  monthLetters: "mm",
  yearLetters: "jjjj",
  chooseDate: "Kies een datum",
  chooseDates: "Kies een periode",
  chooseEndDate: "Kies nu de laatste dag",
  previousMonth: "Vorige maand",
  nextMonth: "Volgende maand",
  monthMenu: "Maand",
  yearMenu: "Jaar",
  todayDate: (date) => `Vandaag, ${date}`,

  // Files
  chooseFile: "Kies een bestand of sleep het hierheen",
  chooseFiles: "Kies bestanden of sleep ze hierheen",
  filesChosen: (count) => `Gekozen bestanden: ${count}`,
  fileRefused: (name, reason) => `${name} is niet toegevoegd. ${reason}`,
  fileWrongType: (types) => `Toegestaan bestandstype: ${types}`,
  fileTypeImage: "afbeelding",
  fileTypeVideo: "video",
  fileTypeAudio: "audio",
  fileTypeText: "tekst",
  fileTooLarge: (max) => `Het bestand is te groot: het maximum is ${max}`,
  fileTooSmall: (min) => `Het bestand is te klein: het minimum is ${min}`,
  fileIsFolder: "Dit is een map. Kies de bestanden erin",
  tooFewFiles: (min) => `Kies minstens ${files(min)}`,
  exactFiles: (count) => `Kies precies ${files(count)}`,
  tooManyFiles: (max) => `Kies hoogstens ${files(max)}`,
  uploading: (name) => `${name} wordt geüpload`,
  uploaded: (name) => `${name} is geüpload`,
  uploadFailed: (name) =>
    `${name} kon niet worden geüpload. Probeer het opnieuw of verwijder het bestand`,
  uploadFailedShort: "Mislukt",
  retryShort: "Opnieuw",
  retryUpload: (name) => `Opnieuw: ${name}`,
  cancelUpload: (name) => `Annuleren: ${name}`,
  removeFile: (name) => `${name} verwijderen`,

  // Lists
  rowItem: "item",
  addRow: (item) => `${capitalize(item, "nl")} toevoegen`,
  removeRow: (item, n) => `${capitalize(item, "nl")} ${n} verwijderen`,
  duplicateRow: (item, n) => `${capitalize(item, "nl")} ${n} dupliceren`,
  moveRowUp: (item, n) => `${capitalize(item, "nl")} ${n} omhoog verplaatsen`,
  moveRowDown: (item, n) => `${capitalize(item, "nl")} ${n} omlaag verplaatsen`,
  rowAdded: (item, n) => `Toegevoegd: ${item} ${n}`,
  rowRemoved: (item, n) => `Verwijderd: ${item} ${n}`,
  rowMoved: (item, n, count) =>
    `${capitalize(item, "nl")} verplaatst naar positie ${n} van ${count}`,
  dragRow: (item, n) => `${capitalize(item, "nl")} ${n} slepen`,
  dragHint:
    "Druk op de spatiebalk om op te pakken, op de pijltoetsen om te verplaatsen, en op de spatiebalk om neer te zetten of Escape om te annuleren.",
  rowPickedUp: (item, n, count) => `Opgepakt: ${item} ${n} van ${count}`,
  rowOver: (n, count) => `Positie ${n} van ${count}`,
  rowPutBack: (item, n) => `Teruggezet: ${item} ${n}`,
  rowName: (item, n) => `${capitalize(item, "nl")} ${n}`,
  addGroup: (title) => `${capitalize(title, "nl")} toevoegen`,
  removeGroup: (title) => `${capitalize(title, "nl")} verwijderen`,

  // Tables and records
  tableRow: "rij",
  tableRowNumber: "Rij",
  tableActions: "Acties",
  tableEmpty: "Nog geen rijen. Voeg er een toe of plak cellen uit een spreadsheet.",
  rowsPasted: (count) => `Geplakte rijen: ${count}.`,
  rowsLeftOut: (count) => `Rijen die niet pasten en zijn weggelaten: ${count}.`,
  columnsLeftOut: (count) => `Kolommen die hier niet voorkomen en zijn weggelaten: ${count}.`,
  cellRefused: (text, reason) => `‘${text}’ kon niet worden gebruikt. ${reason}`,
  cellNotOption: "Kies een van de opties",
  cellNotTick: "Vink het vakje aan. Vink het weer uit voor nee",
  cellTrue: "WAAR",
  cellFalse: "ONWAAR",
  pairKey: "Sleutel",
  pairValue: "Waarde",
  addPair: "Rij toevoegen",
  removePair: (n) => `Rij ${n} verwijderen`,
  pairRemoved: (n) => `Rij ${n} verwijderd`,
  keyMissing: "Vul bij elke waarde een sleutel in",
  keyRepeated: (key) => `‘${key}’ komt twee keer voor. Wijzig of verwijder er een`,
  keyReserved: (key) => `‘${key}’ kan geen sleutel zijn. Kies een andere`,

  // Steps
  stepBack: "Terug",
  stepNext: "Volgende",
  stepProgress: "Voortgang",
  stepFinished: "voltooid",
  stepPosition: (n, count) => `Stap ${n} van ${count}`,
  stepSubmit: "Verzenden",

  // Autosave
  autosaveSaved: "Alle wijzigingen zijn opgeslagen",
  autosaveUnsaved: "Niet-opgeslagen wijzigingen",
  autosaveSaving: "Opslaan…",
  autosaveInvalid: "Niet opgeslagen. Verbeter de fouten om je wijzigingen op te slaan",
  autosaveFailed: "Nog niet opgeslagen. We proberen het opnieuw…",
  autosaveConflict: "Iemand anders heeft dit ook gewijzigd. Kies wat je wilt bewaren",
  conflictMine: "Jouw versie",
  conflictTheirs: "De andere versie",
  conflictBlank: "Leeg",
  keepMine: "Mijn versie houden",
  keepTheirs: "De andere gebruiken",

  // Requests that a server refuses
  tooManyEntries: (max) => `Het verzoek bevat te veel gegevens. Het maximum is ${max}`,
  indexTooHigh: (max) => `Een lijstindex in het verzoek is niet lager dan ${max}`,
  tooDeep: (max) => `Een pad in het verzoek is te diep. Het maximum is ${max}`,
  bodyTooLarge: (max) => `Het verzoek is groter dan ${max} MB`,
  badContentType: (type) =>
    `Het inhoudstype is ‘${type}’. Stuur JSON of formuliergegevens (URL-gecodeerd of multipart).`,
  badCharset: (charset) =>
    `Het verzoek is niet te lezen als ${charset}. Stuur UTF-8 of noem de tekenset in het inhoudstype.`,
  badEncoding: (encoding) =>
    `Het verzoek is niet uit te pakken als ‘${encoding}’. Stuur het als gzip, als deflate of ongecomprimeerd.`,
  unclearRows: (name) =>
    `De rijen van ‘${name}’ zijn niet te onderscheiden. Nummer ze, zoals ${name}[0].`,
  staleValue:
    "Dit is opnieuw berekend uit je antwoorden. Controleer het en verzend het formulier opnieuw.",
  stalePage:
    "Het formulier is aangepast aan je antwoorden. Controleer het en verstuur het opnieuw.",
  needsScript:
    "Dit formulier kan niet zonder JavaScript worden verstuurd. Zet het aan of wacht tot de pagina is geladen.",
  badJson: "Het verzoek is geen geldige JSON",
  badMultipart:
    "Het verzoek bevat geen geldige multipart-gegevens. Controleer de boundary en de regeleinden (CRLF).",
  bodyCutOff: "Het verzoek is niet volledig aangekomen",
};
