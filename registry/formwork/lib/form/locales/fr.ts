import {
  capitalize,
  createCounter,
  type Language,
} from "@/registry/formwork/lib/form/locales/language";

const characters = createCounter("fr", { one: "# caractère", other: "# caractères" });
const items = createCounter("fr", { one: "# élément", other: "# éléments" });
const files = createCounter("fr", { one: "# fichier", other: "# fichiers" });
const options = createCounter("fr", { one: "# option", other: "# options" });
const problems = createCounter("fr", { one: "# problème", other: "# problèmes" });

/** French. Model-translated: no native speaker has checked it. */
export const fr: Language = {
  locale: "fr",

  // Any field
  required: "Ce champ est obligatoire",
  invalid: "Saisissez une valeur valide",
  number: "Saisissez un nombre",
  int: "Saisissez un nombre entier",
  date: "Saisissez une date valide",
  email: "Saisissez une adresse e-mail, par exemple nom@example.com",
  url: "Saisissez une adresse web, par exemple https://example.com",

  // Limits
  exactLength: (length) => `Saisissez exactement ${characters(length)}`,
  minLength: (min) => `Saisissez au moins ${characters(min)}`,
  maxLength: (max) => `Saisissez au plus ${characters(max)}`,
  minItems: (min) => `Ajoutez au moins ${items(min)}`,
  maxItems: (max) => `Indiquez au plus ${items(max)}`,
  exactItems: (n) => `Indiquez exactement ${items(n)}`,
  min: (min) => `Saisissez ${min} ou plus`,
  max: (max) => `Saisissez ${max} ou moins`,
  above: (min) => `Saisissez plus de ${min}`,
  below: (max) => `Saisissez moins de ${max}`,
  multipleOf: (step) => `Saisissez un multiple de ${step}`,
  minDate: (min) => `Saisissez le ${min} ou une date ultérieure`,
  maxDate: (max) => `Saisissez le ${max} ou une date antérieure`,
  minSize: (min) => `Choisissez un fichier d’au moins ${min} Mo`,
  maxSize: (max) => `Choisissez un fichier de ${max} Mo au plus`,

  // The form
  optional: "(facultatif)",
  checking: "Vérification…",
  submitting: "Envoi…",
  checkFailed: "La vérification a échoué. Réessayez.",
  submitFailed: "Un problème est survenu. Vos réponses sont toujours là\u00a0: réessayez.",
  tooLarge:
    "C’est trop volumineux pour être envoyé. Choisissez un fichier plus petit ou raccourcissez votre texte, puis réessayez.",
  outOfDate: "Cette page n’est plus à jour. Copiez ce que vous voulez garder, puis rechargez-la.",
  problems: (n) => `Il y a ${problems(n)}`,
  moreProblems: (n) => `Et ${problems(n)} de plus`,
  notOnPage: (name, message) => `${name} ne figure pas sur cette page\u00a0: ${message}`,
  clash: (value) => `La valeur enregistrée est maintenant «\u00a0${value}\u00a0».`,
  clashBlank: "La valeur enregistrée est maintenant vide.",
  clashStop: "Envoyez à nouveau pour la remplacer par la vôtre.",
  leaveUnsaved: "Quitter cette page\u00a0? Vos modifications ne sont pas enregistrées.",
  submitForm: "Envoyer",

  // Text and numbers
  showPassword: "Afficher le mot de passe",
  hidePassword: "Masquer le mot de passe",
  passwordShown: "Votre mot de passe est affiché",
  passwordHidden: "Votre mot de passe est masqué",
  characterCount: (count, max) => `Caractères\u00a0: ${count} sur ${max}`,
  editText: "Modifier",
  emptyText: "Non renseigné",
  numberSeparator: (mark) =>
    `Utilisez «\u00a0${mark}\u00a0» avant les décimales, par exemple 1234${mark}5`,
  numberDigits: "Saisissez un nombre comportant moins de chiffres",
  moneyFormat: (example) => `Saisissez un montant, par exemple ${example}`,
  moneyFraction: (smallest) => `Saisissez un montant multiple de ${smallest}`,
  phoneFormat: "Saisissez un numéro du pays choisi, ou commencez par + et l’indicatif du pays",
  phoneInternational: "Commencez le numéro par + et l’indicatif du pays",
  phoneExtension: "Saisissez le numéro de téléphone sans le numéro de poste",
  phoneCountry: "Pays",
  colorFormat: "Saisissez une couleur, par exemple #1a73e8",
  pickColor: "Choisir une couleur",

  // Addresses
  addressLine1: "Numéro et rue",
  addressLine2: "Complément d’adresse",
  addressCity: "Ville",
  addressRegion: "Région ou province",
  addressPostalCode: "Code postal",
  addressCountry: "Pays",

  // Choices
  yes: "Oui",
  no: "Non",
  none: "Aucun choix",
  minChoices: (min) => `Choisissez au moins ${options(min)}`,
  maxChoices: (max) => `Choisissez au plus ${options(max)}`,
  exactChoices: (count) => `Choisissez exactement ${options(count)}`,
  clearChoice: "Effacer",
  showOptions: "Afficher les options",
  closeOptions: "Fermer",
  loadingOptions: "Chargement…",
  noOptions: "Aucun résultat",
  optionsFailed: "Impossible de charger les options.",
  unfinishedSearch: "Choisissez une option dans la liste",
  retryOptions: "Appuyez sur Entrée pour réessayer.",
  moreOptions: (shown, all) => `Affichage de ${shown} sur ${all}. Saisissez du texte pour affiner.`,
  removeChip: (label) => `Retirer ${label}`,
  chipsAdded: (labels) => `Ajout\u00a0: ${labels}`,
  chipsRemoved: (labels) => `Retrait\u00a0: ${labels}`,
  sliderLow: "minimum",
  sliderHigh: "maximum",
  ratingValue: (value, max) => `Note\u00a0: ${value} sur ${max}`,
  sliderBlank: "Non renseigné",

  // Dates and times
  incompleteDate: "Saisissez une date qui existe, avec le jour, le mois et l’année",
  incompleteMonth: "Saisissez un mois et une année",
  incompleteTime: "Saisissez une heure complète",
  incompleteDatetime: "Saisissez une date qui existe et une heure complète",
  skippedTime:
    "Cette heure n’existe pas ce jour-là en raison du changement d’heure. Saisissez-en une autre",
  minTime: (min) => `Saisissez ${min} ou une heure ultérieure`,
  maxTime: (max) => `Saisissez ${max} ou une heure antérieure`,
  betweenTimes: (min, max) => `Saisissez une heure entre ${min} et ${max}`,
  rangeFrom: "Début",
  rangeTo: "Fin",
  rangeOrder: "La date de fin ne peut pas précéder la date de début",
  dateFormat: (example) => `Saisissez une date comme ${example}`,
  dateNotReal: (example) => `Saisissez une date qui existe, par exemple ${example}`,
  dateYear: (example) => `Saisissez l’année sur quatre chiffres, par exemple ${example}`,
  dateCalendar: (example) =>
    `Saisissez la date dans le calendrier grégorien, par exemple ${example}`,
  dateWeekday: "Cette date ne tombe pas ce jour de la semaine. Vérifiez les deux",
  dateUnavailable: "Ce jour n’est pas disponible. Choisissez-en un autre",
  dayLetters: "jj",
  monthLetters: "mm",
  yearLetters: "aaaa",
  chooseDate: "Choisir une date",
  chooseDates: "Choisir les dates",
  chooseEndDate: "Choisissez maintenant le dernier jour",
  previousMonth: "Mois précédent",
  nextMonth: "Mois suivant",
  monthMenu: "Mois",
  yearMenu: "Année",
  todayDate: (date) => `Aujourd’hui, ${date}`,

  // Files
  chooseFile: "Choisissez un fichier ou déposez-le ici",
  chooseFiles: "Choisissez des fichiers ou déposez-les ici",
  filesChosen: (count) => `Fichiers choisis\u00a0: ${count}`,
  fileRefused: (name, reason) => `Le fichier ${name} n’a pas été ajouté. ${reason}`,
  fileWrongType: (types) => `Type de fichier accepté\u00a0: ${types}`,
  fileTypeImage: "image",
  fileTypeVideo: "vidéo",
  fileTypeAudio: "audio",
  fileTypeText: "texte",
  fileTooLarge: (max) => `Il est trop volumineux\u00a0: la limite est de ${max}`,
  fileTooSmall: (min) => `Il est trop petit\u00a0: le minimum est de ${min}`,
  fileIsFolder: "C’est un dossier. Choisissez les fichiers qu’il contient",
  tooFewFiles: (min) => `Choisissez au moins ${files(min)}`,
  exactFiles: (count) => `Choisissez exactement ${files(count)}`,
  tooManyFiles: (max) => `Choisissez au plus ${files(max)}`,
  uploading: (name) => `Envoi du fichier ${name}`,
  uploaded: (name) => `Le fichier ${name} a été envoyé`,
  uploadFailed: (name) => `Le fichier ${name} n’a pas pu être envoyé. Réessayez ou retirez-le`,
  uploadFailedShort: "Échec",
  retryShort: "Réessayer",
  retryUpload: (name) => `Réessayer\u00a0: ${name}`,
  cancelUpload: (name) => `Annuler\u00a0: ${name}`,
  uploadRemoved: (name) => `Retrait\u00a0: ${name}`,
  uploadCancelled: (name) =>
    `Le formulaire n’a pas été envoyé, car l’envoi de ${name} a été annulé. Continuez quand vous le souhaitez`,
  removeFile: (name) => `Retirer ${name}`,

  // Lists
  rowItem: "élément",
  addRow: (item) => `Ajouter\u00a0: ${item}`,
  removeRow: (item, n) => `Supprimer\u00a0: ${item} ${n}`,
  duplicateRow: (item, n) => `Dupliquer\u00a0: ${item} ${n}`,
  moveRowUp: (item, n) => `Monter\u00a0: ${item} ${n}`,
  moveRowDown: (item, n) => `Descendre\u00a0: ${item} ${n}`,
  rowAdded: (item, n) => `Ajout\u00a0: ${item} ${n}`,
  rowRemoved: (item, n) => `Suppression\u00a0: ${item} ${n}`,
  rowMoved: (item, n, count) => `Déplacement\u00a0: ${item}, position ${n} sur ${count}`,
  dragRow: (item, n) => `Faire glisser\u00a0: ${item} ${n}`,
  dragHint:
    "Appuyez sur Espace pour saisir, sur les flèches pour déplacer, puis sur Espace pour déposer ou sur Échap pour annuler.",
  rowPickedUp: (item, n, count) => `Déplacement en cours\u00a0: ${item} ${n} sur ${count}`,
  rowOver: (n, count) => `Position ${n} sur ${count}`,
  rowPutBack: (item, n) => `Déplacement annulé\u00a0: ${item} ${n}`,
  rowName: (item, n) => `${capitalize(item, "fr")} ${n}`,
  addGroup: (title) => `Ajouter\u00a0: ${title}`,
  removeGroup: (title) => `Retirer ${title}`,

  // Tables and records
  tableRow: "ligne",
  tableRowNumber: "Ligne",
  tableActions: "Actions",
  tableEmpty: "Aucune ligne pour l’instant. Ajoutez-en une ou collez des cellules d’un tableur.",
  rowsPasted: (count) => `Lignes collées\u00a0: ${count}.`,
  rowsLeftOut: (count) => `Lignes ignorées faute de place\u00a0: ${count}.`,
  columnsLeftOut: (count) => `Colonnes ignorées, car absentes ici\u00a0: ${count}.`,
  columnsUnknown: (names) => `Ignoré, car aucune colonne ne correspond ici\u00a0: ${names}.`,
  columnsRepeated: (names) => `Ignoré, car l’en-tête figure deux fois\u00a0: ${names}.`,
  columnsGuessed: (pairs) => `Vérifiez la correspondance des colonnes\u00a0: ${pairs}.`,
  columnsCleared: (names) =>
    `Absent du collage, les anciennes valeurs ont donc été effacées\u00a0: ${names}.`,
  columnsKept: (names) => `Les cellules marquées gardent leurs anciennes valeurs\u00a0: ${names}.`,
  linesLeftOut: (lines) => `Ignoré en tant que titre, total ou note\u00a0: ${lines}.`,
  linesNotSplit: (mark) =>
    `Chaque ligne a rempli une seule cellule. Pour les scinder à «\u00a0${mark}\u00a0», commencez par une ligne d’en-têtes.`,
  cellsInvalid: (count) => `Cellules à corriger\u00a0: ${count}.`,
  cellRefused: (text, reason) => `Impossible d’utiliser «\u00a0${text}\u00a0». ${reason}`,
  cellNotOption: "Choisissez l’une des options",
  cellNotTick: "Cochez la case. Pour répondre non, décochez-la ensuite",
  cellNotTime: (example) => `Saisissez une heure comme ${example}`,
  cellAmbiguous:
    "D’autres cellules de la colonne suivent le format d’un autre pays. Saisissez de nouveau la valeur",
  cellTrue: "VRAI",
  cellFalse: "FAUX",
  cellTotals: "Total, Totaux, Sous-total, Somme, Total général",
  pairKey: "Clé",
  pairValue: "Valeur",
  addPair: "Ajouter une ligne",
  removePair: (n) => `Supprimer la ligne ${n}`,
  pairRemoved: (n) => `Ligne ${n} supprimée`,
  keyMissing: "Saisissez une clé pour chaque valeur",
  keyRepeated: (key) =>
    `La clé «\u00a0${key}\u00a0» figure deux fois. Modifiez-en ou supprimez-en une`,
  keyReserved: (key) => `«\u00a0${key}\u00a0» ne peut pas servir de clé. Choisissez-en une autre`,

  // Steps
  stepBack: "Précédent",
  stepNext: "Suivant",
  stepProgress: "Progression",
  stepFinished: "étape terminée",
  stepPosition: (n, count) => `Étape ${n} sur ${count}`,
  stepSubmit: "Envoyer",

  // Autosave
  autosaveSaved: "Toutes les modifications sont enregistrées",
  autosaveUnsaved: "Modifications non enregistrées",
  autosaveSaving: "Enregistrement…",
  autosaveInvalid: "Non enregistré. Corrigez les erreurs pour enregistrer vos modifications",
  autosaveFailed: "Pas encore enregistré. Nouvelle tentative…",
  autosaveConflict: "Quelqu’un d’autre a aussi modifié ceci. Choisissez la version à garder",
  conflictMine: "Votre version",
  conflictTheirs: "L’autre version",
  conflictBlank: "Vide",
  keepMine: "Garder la mienne",
  keepTheirs: "Utiliser l’autre",

  // Requests that a server refuses
  tooManyEntries: (max) => `La requête contient trop d’entrées. La limite est de ${max}`,
  indexTooHigh: (max) => `Un indice de liste de la requête n’est pas inférieur à ${max}`,
  tooDeep: (max) => `Un chemin de la requête est trop profond. La limite est de ${max}`,
  bodyTooLarge: (max) => `La requête dépasse ${max} Mo`,
  badContentType: (type) =>
    `Le type de contenu est «\u00a0${type}\u00a0». Envoyez du JSON ou des données de formulaire (encodage URL ou multipart).`,
  badCharset: (charset) => `La requête est illisible en ${charset}. Envoyez de l’UTF-8.`,
  badEncoding: (encoding) =>
    `Impossible de décompresser la requête en «\u00a0${encoding}\u00a0». Envoyez-la en gzip, en deflate ou sans compression.`,
  unclearRows: (name) =>
    `Impossible de distinguer les lignes de «\u00a0${name}\u00a0». Numérotez-les, par exemple ${name}[0].`,
  staleValue:
    "Cette valeur a été recalculée d’après vos réponses. Vérifiez-la, puis renvoyez le formulaire.",
  stalePage: "Le formulaire a été adapté à vos réponses. Vérifiez-le, puis renvoyez-le.",
  needsScript:
    "Ce formulaire ne peut pas être envoyé sans JavaScript. Activez-le ou attendez le chargement de la page.",
  badJson: "La requête n’est pas du JSON valide",
  badMultipart:
    "La requête ne contient pas de données multipart valides. Vérifiez son boundary, ses fins de ligne (CRLF) et les guillemets autour des noms.",
  badLineEnd: "La requête se termine par un saut de ligne. Supprimez-le ou écrivez-le %0A.",
  bodyCutOff: "La requête n’est pas arrivée en entier",
};
