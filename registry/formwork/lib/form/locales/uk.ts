import {
  capitalize,
  createCounter,
  type Language,
} from "@/registry/formwork/lib/form/locales/language";

const characters = createCounter("uk", { one: "# символ", few: "# символи", other: "# символів" });
const items = createCounter("uk", { one: "# елемент", few: "# елементи", other: "# елементів" });
const files = createCounter("uk", { one: "# файл", few: "# файли", other: "# файлів" });
const options = createCounter("uk", { one: "# варіант", few: "# варіанти", other: "# варіантів" });
const problems = createCounter("uk", { one: "# помилка", few: "# помилки", other: "# помилок" });

/** Ukrainian. Model-translated: no native speaker has checked it. */
export const uk: Language = {
  // Any field
  required: "Заповніть це поле",
  invalid: "Введіть допустиме значення",
  number: "Введіть число",
  int: "Введіть ціле число",
  date: "Введіть правильну дату",
  email: "Введіть адресу електронної пошти, наприклад name@example.com",
  url: "Введіть адресу сайту, наприклад https://example.com",

  // Limits
  exactLength: (length) => `Введіть рівно ${characters(length)}`,
  minLength: (min) => `Введіть щонайменше ${characters(min)}`,
  maxLength: (max) => `Введіть щонайбільше ${characters(max)}`,
  minItems: (min) => `Додайте щонайменше ${items(min)}`,
  maxItems: (max) => `Укажіть щонайбільше ${items(max)}`,
  exactItems: (n) => `Укажіть рівно ${items(n)}`,
  min: (min) => `Введіть щонайменше ${min}`,
  max: (max) => `Введіть щонайбільше ${max}`,
  above: (min) => `Введіть більше ніж ${min}`,
  below: (max) => `Введіть менше ніж ${max}`,
  multipleOf: (step) => `Введіть число, кратне ${step}`,
  minDate: (min) => `Введіть дату не раніше ${min}`,
  maxDate: (max) => `Введіть дату не пізніше ${max}`,
  minSize: (min) => `Виберіть файл розміром щонайменше ${min} МБ`,
  maxSize: (max) => `Виберіть файл розміром щонайбільше ${max} МБ`,

  // The form
  optional: "(необов’язково)",
  checking: "Перевірка…",
  submitting: "Надсилання…",
  checkFailed: "Не вдалося перевірити. Спробуйте ще раз.",
  submitFailed: "Щось пішло не так. Ваші відповіді на місці, тож спробуйте ще раз.",
  tooLarge:
    "Дані завеликі для надсилання. Виберіть менший файл або скоротіть текст і спробуйте ще раз.",
  outOfDate: "Ця сторінка застаріла. Скопіюйте те, що хочете зберегти, і оновіть її.",
  problems: (n) => `У формі ${problems(n)}`,
  moreProblems: (n) => `І ще ${problems(n)}`,
  notOnPage: (name, message) => `Поля ${name} немає на цій сторінці: ${message}`,
  leaveUnsaved: "Залишити сторінку? Зміни не збережено.",
  submitForm: "Надіслати",

  // Text and numbers
  showPassword: "Показати пароль",
  hidePassword: "Приховати пароль",
  passwordShown: "Пароль показано",
  passwordHidden: "Пароль приховано",
  characterCount: (count, max) => `Символів: ${count} з ${max}`,
  editText: "Змінити",
  emptyText: "Не задано",
  numberSeparator: (mark) =>
    `Відокремлюйте дробову частину знаком «${mark}», наприклад 1234${mark}5`,
  numberDigits: "Введіть число з меншою кількістю цифр",
  moneyFormat: (example) => `Введіть суму, наприклад ${example}`,
  moneyFraction: (smallest) => `Введіть суму з точністю до ${smallest}`,
  phoneFormat: "Введіть номер телефону вибраної країни або почніть із + і коду країни",
  phoneInternational: "Почніть номер телефону з + і коду країни",
  phoneExtension: "Введіть номер телефону без додаткового",
  phoneCountry: "Країна",
  colorFormat: "Введіть колір, наприклад #1a73e8",
  pickColor: "Вибрати колір",

  // Addresses
  addressLine1: "Вулиця й будинок",
  addressLine2: "Квартира, офіс або поверх",
  addressCity: "Місто",
  addressRegion: "Область або регіон",
  addressPostalCode: "Поштовий індекс",
  addressCountry: "Країна",

  // Choices
  yes: "Так",
  no: "Ні",
  none: "Не вибрано",
  minChoices: (min) => `Виберіть щонайменше ${options(min)}`,
  maxChoices: (max) => `Виберіть щонайбільше ${options(max)}`,
  exactChoices: (count) => `Виберіть рівно ${options(count)}`,
  clearChoice: "Очистити",
  showOptions: "Показати варіанти",
  closeOptions: "Закрити",
  loadingOptions: "Завантаження…",
  noOptions: "Нічого не знайдено",
  optionsFailed: "Не вдалося завантажити варіанти.",
  unfinishedSearch: "Виберіть варіант зі списку",
  retryOptions: "Натисніть Enter, щоб повторити.",
  moreOptions: (shown, all) => `Показано ${shown} з ${all}. Введіть текст, щоб звузити список.`,
  removeChip: (label) => `Видалити: ${label}`,
  chipsAdded: (labels) => `Додано: ${labels}`,
  chipsRemoved: (labels) => `Видалено: ${labels}`,
  sliderLow: "мінімум",
  sliderHigh: "максимум",
  ratingValue: (value, max) => `Оцінка: ${value} з ${max}`,
  sliderBlank: "Не задано",

  // Dates and times
  incompleteDate: "Введіть справжню дату: день, місяць і рік",
  incompleteMonth: "Введіть місяць і рік",
  incompleteTime: "Введіть час повністю",
  incompleteDatetime: "Введіть справжню дату й час повністю",
  skippedTime: "Цього дня такого часу немає через переведення годинників. Введіть інший",
  rangeFrom: "Початок",
  rangeTo: "Кінець",
  rangeOrder: "Дата завершення не може бути раніше за дату початку",
  dateFormat: (example) => `Введіть дату у форматі ${example}`,
  dateNotReal: (example) => `Введіть справжню дату, наприклад ${example}`,
  dateYear: (example) => `Введіть рік чотирма цифрами, наприклад ${example}`,
  dateUnavailable: "Цей день недоступний. Виберіть інший",
  dayLetters: "дд",
  monthLetters: "мм",
  yearLetters: "рррр",
  chooseDate: "Вибрати дату",
  chooseDates: "Вибрати дати",
  chooseEndDate: "Тепер виберіть останній день",
  previousMonth: "Попередній місяць",
  nextMonth: "Наступний місяць",
  monthMenu: "Місяць",
  yearMenu: "Рік",
  todayDate: (date) => `Сьогодні, ${date}`,

  // Files
  chooseFile: "Виберіть файл або перетягніть його сюди",
  chooseFiles: "Виберіть файли або перетягніть їх сюди",
  filesChosen: (count) => `Вибрано файлів: ${count}`,
  fileRefused: (name, reason) => `Файл ${name} не додано. ${reason}`,
  fileWrongType: (types) => `Допустимий тип файлу: ${types}`,
  fileTooLarge: (max) => `Він завеликий: максимум — ${max}`,
  fileTooSmall: (min) => `Він замалий: мінімум — ${min}`,
  fileIsFolder: "Це папка. Виберіть файли в ній",
  tooFewFiles: (min) => `Виберіть щонайменше ${files(min)}`,
  exactFiles: (count) => `Виберіть рівно ${files(count)}`,
  tooManyFiles: (max) => `Виберіть щонайбільше ${files(max)}`,
  uploading: (name) => `Завантаження файлу ${name}`,
  uploaded: (name) => `Файл ${name} завантажено`,
  uploadFailed: (name) => `Не вдалося завантажити файл ${name}. Спробуйте ще раз або видаліть його`,
  uploadFailedShort: "Помилка",
  retryShort: "Повторити",
  retryUpload: (name) => `Повторити: ${name}`,
  cancelUpload: (name) => `Скасувати: ${name}`,
  removeFile: (name) => `Видалити: ${name}`,

  // Lists
  rowItem: "елемент",
  addRow: (item) => `Додати: ${item}`,
  removeRow: (item, n) => `Видалити: ${item} ${n}`,
  duplicateRow: (item, n) => `Дублювати: ${item} ${n}`,
  moveRowUp: (item, n) => `Перемістити вгору: ${item} ${n}`,
  moveRowDown: (item, n) => `Перемістити вниз: ${item} ${n}`,
  rowAdded: (item, n) => `Додано: ${item} ${n}`,
  rowRemoved: (item, n) => `Видалено: ${item} ${n}`,
  rowMoved: (item, n, count) => `Переміщено: ${item}, позиція ${n} з ${count}`,
  dragRow: (item, n) => `Перетягнути: ${item} ${n}`,
  dragHint:
    "Натисніть пробіл, щоб узяти, стрілки, щоб перемістити, і пробіл, щоб відпустити, або Escape, щоб скасувати.",
  rowPickedUp: (item, n, count) => `Узято: ${item} ${n} з ${count}`,
  rowOver: (n, count) => `Позиція ${n} з ${count}`,
  rowPutBack: (item, n) => `Повернуто на місце: ${item} ${n}`,
  rowName: (item, n) => `${capitalize(item, "uk")} ${n}`,
  addGroup: (title) => `Додати: ${title}`,
  removeGroup: (title) => `Видалити: ${title}`,

  // Tables and records
  tableRow: "рядок",
  tableRowNumber: "Рядок",
  tableActions: "Дії",
  tableEmpty: "Рядків ще немає. Додайте рядок або вставте клітинки з таблиці.",
  rowsPasted: (count) => `Вставлено рядків: ${count}.`,
  rowsLeftOut: (count) => `Не вмістилося рядків: ${count}.`,
  columnsLeftOut: (count) => `Пропущено стовпців, яких тут немає: ${count}.`,
  cellRefused: (text, reason) => `Не вдалося використати значення «${text}». ${reason}`,
  cellNotOption: "Виберіть один із варіантів",
  cellNotTick: "Поставте прапорець або залиште його знятим",
  pairKey: "Ключ",
  pairValue: "Значення",
  addPair: "Додати рядок",
  removePair: (n) => `Видалити рядок ${n}`,
  pairRemoved: (n) => `Рядок ${n} видалено`,
  keyMissing: "Введіть ключ для кожного значення",
  keyRepeated: (key) => `Ключ «${key}» указано двічі. Змініть або видаліть один`,
  keyReserved: (key) => `«${key}» не може бути ключем. Виберіть інший`,

  // Steps
  stepBack: "Назад",
  stepNext: "Далі",
  stepProgress: "Хід заповнення",
  stepFinished: "завершено",
  stepPosition: (n, count) => `Крок ${n} з ${count}`,
  stepSubmit: "Надіслати",

  // Autosave
  autosaveSaved: "Усі зміни збережено",
  autosaveUnsaved: "Є незбережені зміни",
  autosaveSaving: "Збереження…",
  autosaveInvalid: "Не збережено. Виправте помилки, щоб зберегти зміни",
  autosaveFailed: "Ще не збережено. Пробуємо знову…",
  autosaveConflict: "Це змінив і хтось інший. Виберіть, що залишити",
  conflictMine: "Ваша версія",
  conflictTheirs: "Інша версія",
  conflictBlank: "Порожньо",
  keepMine: "Залишити мою",
  keepTheirs: "Узяти іншу",

  // Requests that a server refuses
  tooManyEntries: (max) => `У запиті забагато записів. Максимум — ${max}`,
  indexTooHigh: (max) => `Індекс списку в запиті не менший за ${max}`,
  tooDeep: (max) => `Шлях у запиті надто глибокий. Максимум — ${max}`,
  bodyTooLarge: (max) => `Запит більший за ${max} МБ`,
  badContentType: (type) =>
    `Тип вмісту — «${type}». Надішліть JSON або дані форми (в URL-кодуванні чи multipart).`,
  badCharset: (charset) =>
    `Не вдається прочитати запит як ${charset}. Надішліть UTF-8 або вкажіть кодування в типі вмісту.`,
  badEncoding: (encoding) =>
    `Не вдається розпакувати запит як «${encoding}». Надішліть його в gzip, deflate або без стиснення.`,
  unclearRows: (name) =>
    `Неможливо розрізнити рядки поля «${name}». Пронумеруйте їх, наприклад ${name}[0].`,
  staleValue:
    "Це значення перераховано за вашими відповідями. Перевірте його й надішліть форму ще раз.",
  badJson: "Запит не є коректним JSON",
  badMultipart:
    "Запит не містить коректних даних multipart. Перевірте boundary і закінчення рядків (CRLF).",
  bodyCutOff: "Запит отримано не повністю",
};
