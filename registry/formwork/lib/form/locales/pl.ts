import {
  capitalize,
  createCounter,
  type Language,
} from "@/registry/formwork/lib/form/locales/language";

const characters = createCounter("pl", { one: "# znak", few: "# znaki", other: "# znaków" });
const items = createCounter("pl", { one: "# pozycję", few: "# pozycje", other: "# pozycji" });
const files = createCounter("pl", { one: "# plik", few: "# pliki", other: "# plików" });
const options = createCounter("pl", { one: "# opcję", few: "# opcje", other: "# opcji" });
const problems = createCounter("pl", { one: "# problem", few: "# problemy", other: "# problemów" });

/** Polish. Model-translated: no native speaker has checked it. */
export const pl: Language = {
  // Any field
  required: "To pole jest wymagane",
  invalid: "Wpisz prawidłową wartość",
  number: "Wpisz liczbę",
  int: "Wpisz liczbę całkowitą",
  date: "Wpisz prawidłową datę",
  email: "Wpisz adres e-mail, np. nazwa@example.com",
  url: "Wpisz adres strony, np. https://example.com",

  // Limits
  exactLength: (length) => `Wpisz dokładnie ${characters(length)}`,
  minLength: (min) => `Wpisz co najmniej ${characters(min)}`,
  maxLength: (max) => `Wpisz najwyżej ${characters(max)}`,
  minItems: (min) => `Dodaj co najmniej ${items(min)}`,
  maxItems: (max) => `Podaj najwyżej ${items(max)}`,
  exactItems: (n) => `Podaj dokładnie ${items(n)}`,
  min: (min) => `Wpisz co najmniej ${min}`,
  max: (max) => `Wpisz najwyżej ${max}`,
  above: (min) => `Wpisz więcej niż ${min}`,
  below: (max) => `Wpisz mniej niż ${max}`,
  multipleOf: (step) => `Wpisz wielokrotność liczby ${step}`,
  minDate: (min) => `Najwcześniejsza możliwa data to ${min}`,
  maxDate: (max) => `Najpóźniejsza możliwa data to ${max}`,
  minSize: (min) => `Wybierz plik o rozmiarze co najmniej ${min} MB`,
  maxSize: (max) => `Wybierz plik o rozmiarze najwyżej ${max} MB`,

  // The form
  optional: "(opcjonalnie)",
  checking: "Sprawdzanie…",
  submitting: "Wysyłanie…",
  checkFailed: "Nie udało się tego sprawdzić. Spróbuj ponownie.",
  submitFailed: "Coś poszło nie tak. Twoje odpowiedzi zostały zachowane, więc spróbuj ponownie.",
  tooLarge:
    "Dane są za duże, aby je wysłać. Wybierz mniejszy plik lub skróć tekst i spróbuj ponownie.",
  outOfDate: "Ta strona jest nieaktualna. Skopiuj to, co chcesz zachować, i odśwież ją.",
  problems: (n) => `Znaleziono ${problems(n)}`,
  moreProblems: (n) => `I jeszcze ${problems(n)}`,
  notOnPage: (name, message) => `Pola ${name} nie ma na tej stronie: ${message}`,
  leaveUnsaved: "Opuścić tę stronę? Zmiany nie zostały zapisane.",
  submitForm: "Wyślij",

  // Text and numbers
  showPassword: "Pokaż hasło",
  hidePassword: "Ukryj hasło",
  passwordShown: "Hasło jest widoczne",
  passwordHidden: "Hasło jest ukryte",
  characterCount: (count, max) => `Znaki: ${count} z ${max}`,
  editText: "Edytuj",
  emptyText: "Nie ustawiono",
  numberSeparator: (mark) => `Użyj znaku „${mark}” przed częścią dziesiętną, np. 1234${mark}5`,
  numberDigits: "Wpisz liczbę z mniejszą liczbą cyfr",
  moneyFormat: (example) => `Wpisz kwotę, np. ${example}`,
  moneyFraction: (smallest) => `Wpisz kwotę z dokładnością do ${smallest}`,
  phoneFormat:
    "Wpisz numer telefonu z wybranego kraju lub zacznij od + i numeru kierunkowego kraju",
  phoneInternational: "Zacznij numer telefonu od + i numeru kierunkowego kraju",
  phoneExtension: "Wpisz numer telefonu bez numeru wewnętrznego",
  phoneCountry: "Kraj",
  colorFormat: "Wpisz kolor, np. #1a73e8",
  pickColor: "Wybierz kolor",

  // Addresses
  addressLine1: "Ulica i numer",
  addressLine2: "Numer lokalu lub piętro",
  addressCity: "Miejscowość",
  addressRegion: "Województwo lub region",
  addressPostalCode: "Kod pocztowy",
  addressCountry: "Kraj",

  // Choices
  yes: "Tak",
  no: "Nie",
  none: "Brak",
  minChoices: (min) => `Wybierz co najmniej ${options(min)}`,
  maxChoices: (max) => `Wybierz najwyżej ${options(max)}`,
  exactChoices: (count) => `Wybierz dokładnie ${options(count)}`,
  clearChoice: "Wyczyść",
  showOptions: "Pokaż opcje",
  closeOptions: "Zamknij",
  loadingOptions: "Wczytywanie…",
  noOptions: "Brak wyników",
  optionsFailed: "Nie udało się wczytać opcji.",
  unfinishedSearch: "Wybierz opcję z listy",
  retryOptions: "Naciśnij Enter, aby spróbować ponownie.",
  moreOptions: (shown, all) => `Pokazano ${shown} z ${all}. Zacznij pisać, aby zawęzić listę.`,
  removeChip: (label) => `Usuń: ${label}`,
  chipsAdded: (labels) => `Dodano: ${labels}`,
  chipsRemoved: (labels) => `Usunięto: ${labels}`,
  sliderLow: "minimum",
  sliderHigh: "maksimum",
  ratingValue: (value, max) => `Ocena: ${value} z ${max}`,
  sliderBlank: "Nie ustawiono",

  // Dates and times
  incompleteDate: "Wpisz istniejącą datę z dniem, miesiącem i rokiem",
  incompleteMonth: "Wpisz miesiąc i rok",
  incompleteTime: "Wpisz pełną godzinę z minutami",
  incompleteDatetime: "Wpisz istniejącą datę i godzinę z minutami",
  skippedTime: "Tego dnia ta godzina nie występuje z powodu zmiany czasu. Wpisz inną",
  rangeFrom: "Od",
  rangeTo: "Do",
  rangeOrder: "Data końcowa nie może być wcześniejsza niż początkowa",
  dateFormat: (example) => `Wpisz datę w formacie ${example}`,
  dateNotReal: (example) => `Wpisz istniejącą datę, np. ${example}`,
  dateYear: (example) => `Wpisz rok czterema cyframi, np. ${example}`,
  dateUnavailable: "Ten dzień jest niedostępny. Wybierz inny",
  dayLetters: "dd",
  monthLetters: "mm",
  yearLetters: "rrrr",
  chooseDate: "Wybierz datę",
  chooseDates: "Wybierz daty",
  chooseEndDate: "Teraz wybierz ostatni dzień",
  previousMonth: "Poprzedni miesiąc",
  nextMonth: "Następny miesiąc",
  monthMenu: "Miesiąc",
  yearMenu: "Rok",
  todayDate: (date) => `Dzisiaj, ${date}`,

  // Files
  chooseFile: "Wybierz plik lub upuść go tutaj",
  chooseFiles: "Wybierz pliki lub upuść je tutaj",
  filesChosen: (count) => `Wybrane pliki: ${count}`,
  fileRefused: (name, reason) => `Nie dodano pliku ${name}. ${reason}`,
  fileWrongType: (types) => `Dozwolony typ pliku: ${types}`,
  fileTooLarge: (max) => `Plik jest za duży: limit to ${max}`,
  fileTooSmall: (min) => `Plik jest za mały: minimum to ${min}`,
  fileIsFolder: "To jest folder. Wybierz pliki, które zawiera",
  tooFewFiles: (min) => `Wybierz co najmniej ${files(min)}`,
  exactFiles: (count) => `Wybierz dokładnie ${files(count)}`,
  tooManyFiles: (max) => `Wybierz najwyżej ${files(max)}`,
  uploading: (name) => `Przesyłanie pliku ${name}`,
  uploaded: (name) => `Przesłano plik ${name}`,
  uploadFailed: (name) => `Nie udało się przesłać pliku ${name}. Spróbuj ponownie lub go usuń`,
  uploadFailedShort: "Błąd",
  retryShort: "Ponów",
  retryUpload: (name) => `Ponów: ${name}`,
  cancelUpload: (name) => `Anuluj: ${name}`,
  removeFile: (name) => `Usuń: ${name}`,

  // Lists
  rowItem: "pozycja",
  addRow: (item) => `Dodaj: ${item}`,
  removeRow: (item, n) => `Usuń: ${item} ${n}`,
  duplicateRow: (item, n) => `Powiel: ${item} ${n}`,
  moveRowUp: (item, n) => `Przenieś w górę: ${item} ${n}`,
  moveRowDown: (item, n) => `Przenieś w dół: ${item} ${n}`,
  rowAdded: (item, n) => `Dodano: ${item} ${n}`,
  rowRemoved: (item, n) => `Usunięto: ${item} ${n}`,
  rowMoved: (item, n, count) => `Przeniesiono: ${item}, miejsce ${n} z ${count}`,
  dragRow: (item, n) => `Przeciągnij: ${item} ${n}`,
  dragHint:
    "Naciśnij spację, aby podnieść, strzałki, aby przesunąć, i spację, aby upuścić, lub Escape, aby anulować.",
  rowPickedUp: (item, n, count) => `Podniesiono: ${item} ${n} z ${count}`,
  rowOver: (n, count) => `Miejsce ${n} z ${count}`,
  rowPutBack: (item, n) => `Odłożono na miejsce: ${item} ${n}`,
  rowName: (item, n) => `${capitalize(item, "pl")} ${n}`,
  addGroup: (title) => `Dodaj: ${title}`,
  removeGroup: (title) => `Usuń: ${title}`,

  // Tables and records
  tableRow: "wiersz",
  tableRowNumber: "Wiersz",
  tableActions: "Działania",
  tableEmpty: "Nie ma jeszcze wierszy. Dodaj wiersz lub wklej komórki z arkusza.",
  rowsPasted: (count) => `Wklejone wiersze: ${count}.`,
  rowsLeftOut: (count) => `Wiersze pominięte z braku miejsca: ${count}.`,
  columnsLeftOut: (count) => `Pominięte kolumny, których tu nie ma: ${count}.`,
  cellRefused: (text, reason) => `Nie można użyć wartości „${text}”. ${reason}`,
  cellNotOption: "Wybierz jedną z opcji",
  cellNotTick: "Zaznacz pole lub zostaw je puste",
  pairKey: "Klucz",
  pairValue: "Wartość",
  addPair: "Dodaj wiersz",
  removePair: (n) => `Usuń wiersz ${n}`,
  pairRemoved: (n) => `Usunięto wiersz ${n}`,
  keyMissing: "Wpisz klucz dla każdej wartości",
  keyRepeated: (key) => `Klucz „${key}” występuje dwa razy. Zmień lub usuń jeden`,
  keyReserved: (key) => `„${key}” nie może być kluczem. Wybierz inny`,

  // Steps
  stepBack: "Wstecz",
  stepNext: "Dalej",
  stepProgress: "Postęp",
  stepFinished: "ukończono",
  stepPosition: (n, count) => `Krok ${n} z ${count}`,
  stepSubmit: "Wyślij",

  // Autosave
  autosaveSaved: "Zapisano wszystkie zmiany",
  autosaveUnsaved: "Niezapisane zmiany",
  autosaveSaving: "Zapisywanie…",
  autosaveInvalid: "Nie zapisano. Popraw błędy, aby zapisać zmiany",
  autosaveFailed: "Jeszcze nie zapisano. Ponawianie…",
  autosaveConflict: "Ktoś inny też to zmienił. Wybierz, co zachować",
  conflictMine: "Twoja wersja",
  conflictTheirs: "Druga wersja",
  conflictBlank: "Puste",
  keepMine: "Zachowaj moją",
  keepTheirs: "Użyj drugiej",

  // Requests that a server refuses
  tooManyEntries: (max) => `Żądanie ma za dużo wpisów. Limit to ${max}`,
  indexTooHigh: (max) => `Indeks listy w żądaniu nie jest mniejszy niż ${max}`,
  tooDeep: (max) => `Ścieżka w żądaniu jest za głęboka. Limit to ${max}`,
  bodyTooLarge: (max) => `Żądanie jest większe niż ${max} MB`,
  badContentType: (type) =>
    `Typ zawartości to „${type}”. Wyślij JSON lub dane formularza (kodowanie URL lub multipart).`,
  badCharset: (charset) =>
    `Nie można odczytać żądania jako ${charset}. Wyślij UTF-8 lub podaj kodowanie w typie zawartości.`,
  badEncoding: (encoding) =>
    `Nie można rozpakować żądania jako „${encoding}”. Wyślij je jako gzip, deflate lub bez kompresji.`,
  unclearRows: (name) =>
    `Nie można rozróżnić wierszy pola „${name}”. Ponumeruj je, np. ${name}[0].`,
  staleValue:
    "Ta wartość została obliczona ponownie na podstawie odpowiedzi. Sprawdź ją i wyślij formularz jeszcze raz.",
  badJson: "Żądanie nie jest prawidłowym dokumentem JSON",
  badMultipart:
    "Żądanie nie zawiera prawidłowych danych multipart. Sprawdź boundary i końce wierszy (CRLF).",
  bodyCutOff: "Żądanie nie dotarło w całości",
};
