import {
  capitalize,
  createCounter,
  type Language,
} from "@/registry/formwork/lib/form/locales/language";

const characters = createCounter("el", { one: "# χαρακτήρα", other: "# χαρακτήρες" });
const items = createCounter("el", { one: "# στοιχείο", other: "# στοιχεία" });
const files = createCounter("el", { one: "# αρχείο", other: "# αρχεία" });
const options = createCounter("el", { one: "# επιλογή", other: "# επιλογές" });
const problems = createCounter("el", { one: "# πρόβλημα", other: "# προβλήματα" });

/** Greek. Model-translated: no native speaker has checked it. */
export const el: Language = {
  locale: "el",

  // Any field
  required: "Αυτό το πεδίο είναι υποχρεωτικό",
  invalid: "Συμπληρώστε μια έγκυρη τιμή",
  number: "Συμπληρώστε έναν αριθμό",
  int: "Συμπληρώστε έναν ακέραιο αριθμό",
  date: "Συμπληρώστε μια έγκυρη ημερομηνία",
  email: "Συμπληρώστε μια διεύθυνση email, π.χ. name@example.com",
  url: "Συμπληρώστε μια διεύθυνση ιστού, π.χ. https://example.com",

  // Limits
  exactLength: (length) => `Συμπληρώστε ακριβώς ${characters(length)}`,
  minLength: (min) => `Συμπληρώστε τουλάχιστον ${characters(min)}`,
  maxLength: (max) => `Συμπληρώστε έως ${characters(max)}`,
  minItems: (min) => `Προσθέστε τουλάχιστον ${items(min)}`,
  maxItems: (max) => `Δώστε έως ${items(max)}`,
  exactItems: (n) => `Δώστε ακριβώς ${items(n)}`,
  min: (min) => `Συμπληρώστε τουλάχιστον ${min}`,
  max: (max) => `Συμπληρώστε το πολύ ${max}`,
  above: (min) => `Συμπληρώστε τιμή μεγαλύτερη από ${min}`,
  below: (max) => `Συμπληρώστε τιμή μικρότερη από ${max}`,
  multipleOf: (step) => `Συμπληρώστε ένα πολλαπλάσιο του ${step}`,
  minDate: (min) => `Συμπληρώστε ημερομηνία από ${min} και μετά`,
  maxDate: (max) => `Συμπληρώστε ημερομηνία έως ${max}`,
  minSize: (min) => `Επιλέξτε αρχείο τουλάχιστον ${min} MB`,
  maxSize: (max) => `Επιλέξτε αρχείο έως ${max} MB`,

  // The form
  optional: "(προαιρετικό)",
  checking: "Έλεγχος…",
  submitting: "Αποστολή…",
  checkFailed: "Ο έλεγχος δεν ήταν δυνατός. Δοκιμάστε ξανά.",
  submitFailed: "Κάτι πήγε στραβά. Οι απαντήσεις σας είναι ακόμη εδώ, οπότε δοκιμάστε ξανά.",
  tooLarge:
    "Το μέγεθος είναι πολύ μεγάλο για αποστολή. Επιλέξτε μικρότερο αρχείο ή συντομεύστε το κείμενο και δοκιμάστε ξανά.",
  outOfDate:
    "Η σελίδα δεν είναι ενημερωμένη. Αντιγράψτε ό,τι θέλετε να κρατήσετε και ανανεώστε την.",
  problems: (n) => `Η φόρμα έχει ${problems(n)}`,
  moreProblems: (n) => `Και ${problems(n)} ακόμη`,
  notOnPage: (name, message) => `Το πεδίο ${name} δεν είναι σε αυτήν τη σελίδα: ${message}`,
  clash: (value) => `Η αποθηκευμένη τιμή είναι τώρα «${value}».`,
  clashBlank: "Η αποθηκευμένη τιμή είναι τώρα κενή.",
  clashStop: "Υποβάλετε ξανά για να την αντικαταστήσετε με τη δική σας.",
  leaveUnsaved: "Έξοδος από τη σελίδα; Οι αλλαγές σας δεν έχουν αποθηκευτεί.",
  submitForm: "Υποβολή",

  // Text and numbers
  showPassword: "Εμφάνιση κωδικού",
  hidePassword: "Απόκρυψη κωδικού",
  passwordShown: "Ο κωδικός σας εμφανίζεται",
  passwordHidden: "Ο κωδικός σας είναι κρυφός",
  characterCount: (count, max) => `Χαρακτήρες: ${count} από ${max}`,
  editText: "Επεξεργασία",
  emptyText: "Δεν έχει οριστεί",
  numberSeparator: (mark) => `Βάλτε «${mark}» πριν από τα δεκαδικά, π.χ. 1234${mark}5`,
  numberDigits: "Συμπληρώστε αριθμό με λιγότερα ψηφία",
  moneyFormat: (example) => `Συμπληρώστε ένα ποσό, π.χ. ${example}`,
  moneyFraction: (smallest) => `Συμπληρώστε ποσό σε βήματα του ${smallest}`,
  phoneFormat:
    "Συμπληρώστε αριθμό τηλεφώνου της επιλεγμένης χώρας ή ξεκινήστε με + και τον κωδικό χώρας",
  phoneInternational: "Ξεκινήστε τον αριθμό τηλεφώνου με + και τον κωδικό χώρας",
  phoneExtension: "Συμπληρώστε τον αριθμό τηλεφώνου χωρίς το εσωτερικό",
  phoneCountry: "Χώρα",
  colorFormat: "Συμπληρώστε ένα χρώμα, π.χ. #1a73e8",
  pickColor: "Επιλογή χρώματος",

  // Addresses
  addressLine1: "Οδός και αριθμός",
  addressLine2: "Διαμέρισμα ή όροφος",
  addressCity: "Πόλη",
  addressRegion: "Νομός ή περιφέρεια",
  addressPostalCode: "Ταχυδρομικός κώδικας",
  addressCountry: "Χώρα",

  // Choices
  yes: "Ναι",
  no: "Όχι",
  none: "Καμία επιλογή",
  minChoices: (min) => `Κάντε τουλάχιστον ${options(min)}`,
  maxChoices: (max) => `Κάντε έως ${options(max)}`,
  exactChoices: (count) => `Κάντε ακριβώς ${options(count)}`,
  clearChoice: "Απαλοιφή",
  showOptions: "Εμφάνιση επιλογών",
  closeOptions: "Κλείσιμο",
  loadingOptions: "Φόρτωση…",
  noOptions: "Κανένα αποτέλεσμα",
  optionsFailed: "Δεν ήταν δυνατή η φόρτωση των επιλογών.",
  unfinishedSearch: "Διαλέξτε μια επιλογή από τη λίστα",
  retryOptions: "Πατήστε Enter για να δοκιμάσετε ξανά.",
  moreOptions: (shown, all) =>
    `Εμφάνιση ${shown} από ${all}. Πληκτρολογήστε για να περιορίσετε τη λίστα.`,
  removeChip: (label) => `Αφαίρεση: ${label}`,
  chipsAdded: (labels) => `Έγινε προσθήκη: ${labels}`,
  chipsRemoved: (labels) => `Έγινε αφαίρεση: ${labels}`,
  sliderLow: "ελάχιστο",
  sliderHigh: "μέγιστο",
  ratingValue: (value, max) => `Βαθμολογία: ${value} στα ${max}`,
  sliderBlank: "Δεν έχει οριστεί",

  // Dates and times
  incompleteDate: "Συμπληρώστε υπαρκτή ημερομηνία, με ημέρα, μήνα και έτος",
  incompleteMonth: "Συμπληρώστε μήνα και έτος",
  incompleteTime: "Συμπληρώστε ολόκληρη την ώρα",
  incompleteDatetime: "Συμπληρώστε υπαρκτή ημερομηνία και ολόκληρη την ώρα",
  skippedTime: "Αυτή η ώρα δεν υπάρχει εκείνη την ημέρα λόγω της αλλαγής ώρας. Συμπληρώστε άλλη",
  minTime: (min) => `Συμπληρώστε ώρα από ${min} και μετά`,
  maxTime: (max) => `Συμπληρώστε ώρα έως ${max}`,
  betweenTimes: (min, max) => `Συμπληρώστε ώρα από ${min} έως ${max}`,
  rangeFrom: "Από",
  rangeTo: "Έως",
  rangeOrder: "Η ημερομηνία λήξης δεν μπορεί να είναι πριν από την ημερομηνία έναρξης",
  dateFormat: (example) => `Συμπληρώστε ημερομηνία όπως ${example}`,
  dateNotReal: (example) => `Συμπληρώστε υπαρκτή ημερομηνία, π.χ. ${example}`,
  dateYear: (example) => `Συμπληρώστε το έτος με τέσσερα ψηφία, π.χ. ${example}`,
  dateCalendar: (example) =>
    `Συμπληρώστε την ημερομηνία στο γρηγοριανό ημερολόγιο, π.χ. ${example}`,
  dateWeekday: "Η ημερομηνία δεν πέφτει αυτή την ημέρα της εβδομάδας. Ελέγξτε και τα δύο",
  dateUnavailable: "Αυτή η ημέρα δεν είναι διαθέσιμη. Επιλέξτε άλλη",
  dayLetters: "ηη",
  monthLetters: "μμ",
  yearLetters: "εεεε",
  chooseDate: "Επιλογή ημερομηνίας",
  chooseDates: "Επιλογή ημερομηνιών",
  chooseEndDate: "Τώρα επιλέξτε την τελευταία ημέρα",
  previousMonth: "Προηγούμενος μήνας",
  nextMonth: "Επόμενος μήνας",
  monthMenu: "Μήνας",
  yearMenu: "Έτος",
  todayDate: (date) => `Σήμερα, ${date}`,

  // Files
  chooseFile: "Επιλέξτε ένα αρχείο ή σύρετέ το εδώ",
  chooseFiles: "Επιλέξτε αρχεία ή σύρετέ τα εδώ",
  filesChosen: (count) => `Επιλεγμένα αρχεία: ${count}`,
  fileRefused: (name, reason) => `Το αρχείο ${name} δεν προστέθηκε. ${reason}`,
  fileWrongType: (types) => `Επιτρεπτός τύπος αρχείου: ${types}`,
  fileTypeImage: "εικόνα",
  fileTypeVideo: "βίντεο",
  fileTypeAudio: "ήχος",
  fileTypeText: "κείμενο",
  fileTooLarge: (max) => `Είναι πολύ μεγάλο: το όριο είναι ${max}`,
  fileTooSmall: (min) => `Είναι πολύ μικρό: το ελάχιστο είναι ${min}`,
  fileIsFolder: "Είναι φάκελος. Επιλέξτε τα αρχεία που περιέχει",
  tooFewFiles: (min) => `Επιλέξτε τουλάχιστον ${files(min)}`,
  exactFiles: (count) => `Επιλέξτε ακριβώς ${files(count)}`,
  tooManyFiles: (max) => `Επιλέξτε έως ${files(max)}`,
  uploading: (name) => `Μεταφόρτωση του αρχείου ${name}`,
  uploaded: (name) => `Το αρχείο ${name} μεταφορτώθηκε`,
  uploadFailed: (name) => `Το αρχείο ${name} δεν μεταφορτώθηκε. Δοκιμάστε ξανά ή αφαιρέστε το`,
  uploadFailedShort: "Απέτυχε",
  retryShort: "Επανάληψη",
  retryUpload: (name) => `Επανάληψη: ${name}`,
  cancelUpload: (name) => `Ακύρωση: ${name}`,
  uploadRemoved: (name) => `Έγινε αφαίρεση: ${name}`,
  uploadCancelled: (name) =>
    `Η φόρμα δεν στάλθηκε, επειδή ακυρώθηκε το αρχείο ${name}. Συνεχίστε όταν είστε έτοιμοι`,
  removeFile: (name) => `Αφαίρεση: ${name}`,

  // Lists
  rowItem: "στοιχείο",
  addRow: (item) => `Προσθήκη: ${item}`,
  removeRow: (item, n) => `Αφαίρεση: ${item} ${n}`,
  duplicateRow: (item, n) => `Αντιγραφή: ${item} ${n}`,
  moveRowUp: (item, n) => `Μετακίνηση πάνω: ${item} ${n}`,
  moveRowDown: (item, n) => `Μετακίνηση κάτω: ${item} ${n}`,
  rowAdded: (item, n) => `Προστέθηκε: ${item} ${n}`,
  rowRemoved: (item, n) => `Αφαιρέθηκε: ${item} ${n}`,
  rowMoved: (item, n, count) => `Μετακινήθηκε: ${item}, θέση ${n} από ${count}`,
  dragRow: (item, n) => `Σύρσιμο: ${item} ${n}`,
  dragHint:
    "Πατήστε το διάστημα για ανύψωση, τα βέλη για μετακίνηση και το διάστημα για απόθεση ή Escape για ακύρωση.",
  rowPickedUp: (item, n, count) => `Μετακινείται: ${item} ${n} από ${count}`,
  rowOver: (n, count) => `Θέση ${n} από ${count}`,
  rowPutBack: (item, n) => `Επέστρεψε στην αρχική θέση: ${item} ${n}`,
  rowName: (item, n) => `${capitalize(item, "el")} ${n}`,
  addGroup: (title) => `Προσθήκη: ${title}`,
  removeGroup: (title) => `Αφαίρεση: ${title}`,

  // Tables and records
  tableRow: "γραμμή",
  tableRowNumber: "Γραμμή",
  tableActions: "Ενέργειες",
  tableEmpty:
    "Δεν υπάρχουν ακόμη γραμμές. Προσθέστε μία ή επικολλήστε κελιά από υπολογιστικό φύλλο.",
  rowsPasted: (count) => `Γραμμές που επικολλήθηκαν: ${count}.`,
  rowsLeftOut: (count) => `Γραμμές που δεν χώρεσαν: ${count}.`,
  columnsLeftOut: (count) => `Στήλες που δεν υπάρχουν εδώ και παραλείφθηκαν: ${count}.`,
  columnsUnknown: (names) => `Παραλείφθηκαν, επειδή καμία στήλη εδώ δεν ταιριάζει: ${names}.`,
  columnsRepeated: (names) => `Παραλείφθηκαν, επειδή η επικεφαλίδα επαναλαμβάνεται: ${names}.`,
  columnsGuessed: (pairs) => `Ελέγξτε την αντιστοίχιση των στηλών: ${pairs}.`,
  columnsCleared: (names) =>
    `Έλειπαν από την επικόλληση, οπότε οι παλιές τιμές διαγράφηκαν: ${names}.`,
  columnsKept: (names) => `Τα επισημασμένα κελιά κρατούν τις παλιές τιμές τους: ${names}.`,
  linesLeftOut: (lines) => `Παραλείφθηκαν ως τίτλος, σύνολο ή σημείωση: ${lines}.`,
  linesNotSplit: (mark) =>
    `Κάθε γραμμή μπήκε σε ένα κελί. Για διαχωρισμό στο «${mark}», ξεκινήστε με μια γραμμή επικεφαλίδων.`,
  cellsInvalid: (count) => `Κελιά που χρειάζονται διόρθωση: ${count}.`,
  cellRefused: (text, reason) => `Η τιμή «${text}» δεν μπορεί να χρησιμοποιηθεί. ${reason}`,
  cellNotOption: "Διαλέξτε μία από τις επιλογές",
  cellNotTick: "Επιλέξτε το πλαίσιο. Για «όχι», αποεπιλέξτε το ξανά",
  cellNotTime: (example) => `Συμπληρώστε ώρα όπως ${example}`,
  cellAmbiguous: "Άλλα κελιά της στήλης έχουν μορφή άλλης χώρας. Πληκτρολογήστε ξανά την τιμή",
  cellTrue: "ΑΛΗΘΕΣ, ΣΩΣΤΟ",
  cellFalse: "ΨΕΥΔΕΣ, ΛΑΘΟΣ",
  cellTotals: "Σύνολο, Άθροισμα, Μερικό σύνολο, Γενικό σύνολο",
  pairKey: "Κλειδί",
  pairValue: "Τιμή",
  addPair: "Προσθήκη γραμμής",
  removePair: (n) => `Αφαίρεση γραμμής ${n}`,
  pairRemoved: (n) => `Η γραμμή ${n} αφαιρέθηκε`,
  keyMissing: "Συμπληρώστε ένα κλειδί για κάθε τιμή",
  keyRepeated: (key) => `Το κλειδί «${key}» υπάρχει δύο φορές. Αλλάξτε ή αφαιρέστε το ένα`,
  keyReserved: (key) => `Το «${key}» δεν μπορεί να είναι κλειδί. Επιλέξτε άλλο`,

  // Steps
  stepBack: "Πίσω",
  stepNext: "Επόμενο",
  stepProgress: "Πρόοδος",
  stepFinished: "ολοκληρώθηκε",
  stepPosition: (n, count) => `Βήμα ${n} από ${count}`,
  stepSubmit: "Υποβολή",

  // Autosave
  autosaveSaved: "Όλες οι αλλαγές αποθηκεύτηκαν",
  autosaveUnsaved: "Μη αποθηκευμένες αλλαγές",
  autosaveSaving: "Αποθήκευση…",
  autosaveInvalid: "Δεν αποθηκεύτηκε. Διορθώστε τα σφάλματα για να αποθηκευτούν οι αλλαγές",
  autosaveFailed: "Δεν αποθηκεύτηκε ακόμη. Νέα προσπάθεια…",
  autosaveConflict: "Το άλλαξε και κάποιος άλλος. Επιλέξτε τι θα κρατήσετε",
  conflictMine: "Η δική σας έκδοση",
  conflictTheirs: "Η άλλη έκδοση",
  conflictBlank: "Κενό",
  keepMine: "Διατήρηση της δικής μου",
  keepTheirs: "Χρήση της άλλης",

  // Requests that a server refuses
  tooManyEntries: (max) => `Το αίτημα έχει πάρα πολλές καταχωρίσεις. Το όριο είναι ${max}`,
  indexTooHigh: (max) => `Ένας δείκτης λίστας στο αίτημα δεν είναι μικρότερος από ${max}`,
  tooDeep: (max) => `Μια διαδρομή στο αίτημα είναι πολύ βαθιά. Το όριο είναι ${max}`,
  bodyTooLarge: (max) => `Το αίτημα είναι μεγαλύτερο από ${max} MB`,
  badContentType: (type) =>
    `Ο τύπος περιεχομένου είναι «${type}». Στείλτε JSON ή δεδομένα φόρμας (με κωδικοποίηση URL ή multipart).`,
  badCharset: (charset) => `Το αίτημα δεν διαβάζεται ως ${charset}. Στείλτε UTF-8.`,
  badEncoding: (encoding) =>
    `Το αίτημα δεν αποσυμπιέζεται ως «${encoding}». Στείλτε το ως gzip, ως deflate ή χωρίς συμπίεση.`,
  unclearRows: (name) =>
    `Οι γραμμές του πεδίου «${name}» δεν ξεχωρίζουν. Αριθμήστε τες, π.χ. ${name}[0].`,
  staleValue:
    "Η τιμή υπολογίστηκε ξανά από τις απαντήσεις σας. Ελέγξτε την και στείλτε ξανά τη φόρμα.",
  stalePage: "Η φόρμα προσαρμόστηκε στις απαντήσεις σας. Ελέγξτε την και στείλτε την ξανά.",
  needsScript:
    "Η φόρμα δεν μπορεί να σταλεί χωρίς JavaScript. Ενεργοποιήστε την ή περιμένετε να φορτώσει η σελίδα.",
  badJson: "Το αίτημα δεν είναι έγκυρο JSON",
  badMultipart:
    "Το αίτημα δεν περιέχει έγκυρα δεδομένα multipart. Ελέγξτε το boundary, τις αλλαγές γραμμής (CRLF) και τα εισαγωγικά στα ονόματα.",
  badLineEnd: "Το αίτημα τελειώνει με αλλαγή γραμμής. Αφαιρέστε την ή γράψτε την ως %0A.",
  bodyCutOff: "Το αίτημα δεν έφτασε ολόκληρο",
};
