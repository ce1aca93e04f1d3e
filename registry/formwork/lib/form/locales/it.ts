import {
  capitalize,
  createCounter,
  type Language,
} from "@/registry/formwork/lib/form/locales/language";

const characters = createCounter("it", { one: "# carattere", other: "# caratteri" });
const items = createCounter("it", { one: "# elemento", other: "# elementi" });
const options = createCounter("it", { one: "# opzione", other: "# opzioni" });
const problems = createCounter("it", { one: "# problema", other: "# problemi" });

/** Italian. Model-translated: no native speaker has checked it. */
export const it: Language = {
  // Any field
  required: "Questo campo è obbligatorio",
  invalid: "Inserisci un valore valido",
  number: "Inserisci un numero",
  int: "Inserisci un numero intero",
  date: "Inserisci una data valida",
  email: "Inserisci un indirizzo email, ad esempio nome@example.com",
  url: "Inserisci un indirizzo web, ad esempio https://example.com",

  // Limits
  exactLength: (length) => `Inserisci esattamente ${characters(length)}`,
  minLength: (min) => `Inserisci almeno ${characters(min)}`,
  maxLength: (max) => `Inserisci al massimo ${characters(max)}`,
  minItems: (min) => `Aggiungi almeno ${items(min)}`,
  maxItems: (max) => `Indica al massimo ${items(max)}`,
  exactItems: (n) => `Indica esattamente ${items(n)}`,
  min: (min) => `Inserisci almeno ${min}`,
  max: (max) => `Inserisci al massimo ${max}`,
  above: (min) => `Inserisci più di ${min}`,
  below: (max) => `Inserisci meno di ${max}`,
  multipleOf: (step) => `Inserisci un multiplo di ${step}`,
  minDate: (min) => `La prima data possibile è: ${min}`,
  maxDate: (max) => `L’ultima data possibile è: ${max}`,
  minSize: (min) => `Scegli un file di almeno ${min} MB`,
  maxSize: (max) => `Scegli un file di ${max} MB al massimo`,

  // The form
  optional: "(facoltativo)",
  checking: "Verifica in corso…",
  submitting: "Invio in corso…",
  checkFailed: "La verifica non è riuscita. Riprova.",
  submitFailed: "Qualcosa è andato storto. Le tue risposte sono ancora qui: riprova.",
  tooLarge:
    "È troppo grande per l’invio. Scegli un file più piccolo o accorcia il testo, poi riprova.",
  outOfDate: "Questa pagina non è aggiornata. Copia ciò che vuoi conservare, poi ricaricala.",
  problems: (n) => `Il modulo ha ${problems(n)}`,
  moreProblems: (n) => `E ancora ${problems(n)}`,
  notOnPage: (name, message) => `${name} non è in questa pagina: ${message}`,
  leaveUnsaved: "Uscire da questa pagina? Le modifiche non sono state salvate.",
  submitForm: "Invia",

  // Text and numbers
  showPassword: "Mostra password",
  hidePassword: "Nascondi password",
  passwordShown: "La password è visibile",
  passwordHidden: "La password è nascosta",
  characterCount: (count, max) => `Caratteri: ${count} su ${max}`,
  editText: "Modifica",
  emptyText: "Non impostato",
  numberSeparator: (mark) => `Usa «${mark}» prima dei decimali, ad esempio 1234${mark}5`,
  numberDigits: "Inserisci un numero con meno cifre",
  moneyFormat: (example) => `Inserisci un importo, ad esempio ${example}`,
  moneyFraction: (smallest) => `Inserisci un importo multiplo di ${smallest}`,
  phoneFormat:
    "Inserisci un numero del paese scelto, oppure inizia con + e il prefisso internazionale",
  phoneInternational: "Inizia il numero con + e il prefisso internazionale",
  phoneExtension: "Inserisci il numero di telefono senza l’interno",
  phoneCountry: "Paese",
  colorFormat: "Inserisci un colore, ad esempio #1a73e8",
  pickColor: "Scegli un colore",

  // Addresses
  addressLine1: "Via e numero civico",
  addressLine2: "Scala, piano o interno",
  addressCity: "Città",
  addressRegion: "Provincia o regione",
  addressPostalCode: "Codice postale",
  addressCountry: "Paese",

  // Choices
  yes: "Sì",
  no: "No",
  none: "Nessuna scelta",
  minChoices: (min) => `Scegli almeno ${options(min)}`,
  maxChoices: (max) => `Scegli al massimo ${options(max)}`,
  exactChoices: (count) => `Scegli esattamente ${options(count)}`,
  clearChoice: "Cancella",
  showOptions: "Mostra le opzioni",
  closeOptions: "Chiudi",
  loadingOptions: "Caricamento…",
  noOptions: "Nessun risultato",
  optionsFailed: "Impossibile caricare le opzioni.",
  unfinishedSearch: "Scegli un’opzione dall’elenco",
  retryOptions: "Premi Invio per riprovare.",
  moreOptions: (shown, all) =>
    `Risultati mostrati: ${shown} su ${all}. Digita per restringere la ricerca.`,
  removeChip: (label) => `Rimuovi ${label}`,
  chipsAdded: (labels) => `Hai aggiunto: ${labels}`,
  chipsRemoved: (labels) => `Hai rimosso: ${labels}`,
  sliderLow: "minimo",
  sliderHigh: "massimo",
  ratingValue: (value, max) => `Valutazione: ${value} su ${max}`,
  sliderBlank: "Non impostato",

  // Dates and times
  incompleteDate: "Inserisci una data esistente, con giorno, mese e anno",
  incompleteMonth: "Inserisci mese e anno",
  incompleteTime: "Inserisci un orario completo",
  incompleteDatetime: "Inserisci una data esistente e un orario completo",
  skippedTime: "Quel giorno questo orario non esiste per il cambio dell’ora. Inseriscine un altro",
  rangeFrom: "Inizio",
  rangeTo: "Fine",
  rangeOrder: "La data di fine non può precedere quella di inizio",
  dateFormat: (example) => `Inserisci una data come ${example}`,
  dateNotReal: (example) => `Inserisci una data esistente, ad esempio ${example}`,
  dateYear: (example) => `Inserisci l’anno con quattro cifre, ad esempio ${example}`,
  dateUnavailable: "Quel giorno non è disponibile. Scegline un altro",
  dayLetters: "gg",
  monthLetters: "mm",
  yearLetters: "aaaa",
  chooseDate: "Scegli una data",
  chooseDates: "Scegli le date",
  chooseEndDate: "Ora scegli l’ultimo giorno",
  previousMonth: "Mese precedente",
  nextMonth: "Mese successivo",
  monthMenu: "Mese",
  yearMenu: "Anno",
  todayDate: (date) => `Oggi, ${date}`,

  // Files
  chooseFile: "Scegli un file o trascinalo qui",
  chooseFiles: "Scegli i file o trascinali qui",
  filesChosen: (count) => `File scelti: ${count}`,
  fileRefused: (name, reason) => `Il file ${name} non è stato aggiunto. ${reason}`,
  fileWrongType: (types) => `Tipo di file ammesso: ${types}`,
  fileTooLarge: (max) => `È troppo grande: il limite è ${max}`,
  fileTooSmall: (min) => `È troppo piccolo: il minimo è ${min}`,
  fileIsFolder: "È una cartella. Scegli i file al suo interno",
  tooFewFiles: (min) => `Scegli almeno ${min} file`,
  exactFiles: (count) => `Scegli esattamente ${count} file`,
  tooManyFiles: (max) => `Scegli al massimo ${max} file`,
  uploading: (name) => `Caricamento di ${name}`,
  uploaded: (name) => `Il file ${name} è stato caricato`,
  uploadFailed: (name) => `Impossibile caricare ${name}. Riprova o rimuovi il file`,
  uploadFailedShort: "Non riuscito",
  retryShort: "Riprova",
  retryUpload: (name) => `Riprova: ${name}`,
  cancelUpload: (name) => `Annulla: ${name}`,
  removeFile: (name) => `Rimuovi ${name}`,

  // Lists
  rowItem: "elemento",
  addRow: (item) => `Aggiungi ${item}`,
  removeRow: (item, n) => `Rimuovi ${item} ${n}`,
  duplicateRow: (item, n) => `Duplica ${item} ${n}`,
  moveRowUp: (item, n) => `Sposta in alto ${item} ${n}`,
  moveRowDown: (item, n) => `Sposta in basso ${item} ${n}`,
  rowAdded: (item, n) => `Hai aggiunto: ${item} ${n}`,
  rowRemoved: (item, n) => `Hai rimosso: ${item} ${n}`,
  rowMoved: (item, n, count) => `Hai spostato ${item} in posizione ${n} di ${count}`,
  dragRow: (item, n) => `Trascina ${item} ${n}`,
  dragHint:
    "Premi Spazio per afferrare, le frecce per spostare e Spazio per rilasciare o Esc per annullare.",
  rowPickedUp: (item, n, count) => `Hai afferrato: ${item} ${n} di ${count}`,
  rowOver: (n, count) => `Posizione ${n} di ${count}`,
  rowPutBack: (item, n) => `Spostamento annullato: ${item} ${n}`,
  rowName: (item, n) => `${capitalize(item, "it")} ${n}`,
  addGroup: (title) => `Aggiungi ${title}`,
  removeGroup: (title) => `Rimuovi ${title}`,

  // Tables and records
  tableRow: "riga",
  tableRowNumber: "Riga",
  tableActions: "Azioni",
  tableEmpty: "Ancora nessuna riga. Aggiungine una o incolla celle da un foglio di calcolo.",
  rowsPasted: (count) => `Righe incollate: ${count}.`,
  rowsLeftOut: (count) => `Righe escluse per mancanza di spazio: ${count}.`,
  columnsLeftOut: (count) => `Colonne escluse perché non presenti qui: ${count}.`,
  cellRefused: (text, reason) => `Impossibile usare «${text}». ${reason}`,
  cellNotOption: "Scegli una delle opzioni",
  cellNotTick: "Seleziona la casella o lasciala vuota",
  pairKey: "Chiave",
  pairValue: "Valore",
  addPair: "Aggiungi riga",
  removePair: (n) => `Rimuovi riga ${n}`,
  pairRemoved: (n) => `Riga ${n} rimossa`,
  keyMissing: "Inserisci una chiave per ogni valore",
  keyRepeated: (key) => `«${key}» compare due volte. Modifica o rimuovi una riga`,
  keyReserved: (key) => `«${key}» non può essere una chiave. Scegline un’altra`,

  // Steps
  stepBack: "Indietro",
  stepNext: "Avanti",
  stepProgress: "Avanzamento",
  stepFinished: "completato",
  stepPosition: (n, count) => `Passaggio ${n} di ${count}`,
  stepSubmit: "Invia",

  // Autosave
  autosaveSaved: "Tutte le modifiche sono salvate",
  autosaveUnsaved: "Modifiche non salvate",
  autosaveSaving: "Salvataggio…",
  autosaveInvalid: "Non salvato. Correggi gli errori per salvare le modifiche",
  autosaveFailed: "Non ancora salvato. Nuovo tentativo…",
  autosaveConflict: "Anche un’altra persona ha modificato questo dato. Scegli cosa tenere",
  conflictMine: "La tua versione",
  conflictTheirs: "L’altra versione",
  conflictBlank: "Vuoto",
  keepMine: "Tieni la mia",
  keepTheirs: "Usa l’altra",

  // Requests that a server refuses
  tooManyEntries: (max) => `La richiesta ha troppe voci. Il limite è ${max}`,
  indexTooHigh: (max) => `Un indice di elenco nella richiesta non è inferiore a ${max}`,
  tooDeep: (max) => `Un percorso nella richiesta è troppo profondo. Il limite è ${max}`,
  bodyTooLarge: (max) => `La richiesta supera ${max} MB`,
  badContentType: (type) =>
    `Il tipo di contenuto è «${type}». Invia JSON o dati di un modulo (con codifica URL o multipart).`,
  badCharset: (charset) =>
    `Impossibile leggere la richiesta come ${charset}. Invia UTF-8 o indica la codifica nel tipo di contenuto.`,
  badEncoding: (encoding) =>
    `Impossibile decomprimere la richiesta come «${encoding}». Inviala come gzip, come deflate o non compressa.`,
  unclearRows: (name) =>
    `Impossibile distinguere le righe di «${name}». Numerale, ad esempio ${name}[0].`,
  staleValue:
    "Questo valore è stato ricalcolato dalle tue risposte. Controllalo, poi invia di nuovo il modulo.",
  badJson: "La richiesta non è un JSON valido",
  badMultipart:
    "La richiesta non contiene dati multipart validi. Controlla il boundary e i fine riga (CRLF).",
  bodyCutOff: "La richiesta non è arrivata per intero",
};
