import { ar } from "@/registry/formwork/lib/form/locales/ar";
import { cs } from "@/registry/formwork/lib/form/locales/cs";
import { da } from "@/registry/formwork/lib/form/locales/da";
import { de } from "@/registry/formwork/lib/form/locales/de";
import { el } from "@/registry/formwork/lib/form/locales/el";
import { es } from "@/registry/formwork/lib/form/locales/es";
import { fi } from "@/registry/formwork/lib/form/locales/fi";
import { fr } from "@/registry/formwork/lib/form/locales/fr";
import { he } from "@/registry/formwork/lib/form/locales/he";
import { hi } from "@/registry/formwork/lib/form/locales/hi";
import { id } from "@/registry/formwork/lib/form/locales/id";
import { it } from "@/registry/formwork/lib/form/locales/it";
import { ja } from "@/registry/formwork/lib/form/locales/ja";
import { ko } from "@/registry/formwork/lib/form/locales/ko";
import { nb } from "@/registry/formwork/lib/form/locales/nb";
import { nl } from "@/registry/formwork/lib/form/locales/nl";
import { pl } from "@/registry/formwork/lib/form/locales/pl";
import { ptBR } from "@/registry/formwork/lib/form/locales/pt-BR";
import { ru } from "@/registry/formwork/lib/form/locales/ru";
import { sv } from "@/registry/formwork/lib/form/locales/sv";
import { tr } from "@/registry/formwork/lib/form/locales/tr";
import { uk } from "@/registry/formwork/lib/form/locales/uk";
import { vi } from "@/registry/formwork/lib/form/locales/vi";
import { zhCN } from "@/registry/formwork/lib/form/locales/zh-CN";

export const languages = [
  { locale: "ar", name: "العربية", messages: ar, dir: "rtl" },
  { locale: "cs", name: "Čeština", messages: cs },
  { locale: "da", name: "Dansk", messages: da },
  { locale: "de", name: "Deutsch", messages: de },
  { locale: "el", name: "Ελληνικά", messages: el },
  { locale: "es", name: "Español", messages: es },
  { locale: "fi", name: "Suomi", messages: fi },
  { locale: "fr", name: "Français", messages: fr },
  { locale: "he", name: "עברית", messages: he, dir: "rtl" },
  { locale: "hi", name: "हिन्दी", messages: hi },
  { locale: "id", name: "Bahasa Indonesia", messages: id },
  { locale: "it", name: "Italiano", messages: it },
  { locale: "ja", name: "日本語", messages: ja },
  { locale: "ko", name: "한국어", messages: ko },
  { locale: "nb", name: "Norsk bokmål", messages: nb },
  { locale: "nl", name: "Nederlands", messages: nl },
  { locale: "pl", name: "Polski", messages: pl },
  { locale: "pt-BR", name: "Português (Brasil)", messages: ptBR },
  { locale: "ru", name: "Русский", messages: ru },
  { locale: "sv", name: "Svenska", messages: sv },
  { locale: "tr", name: "Türkçe", messages: tr },
  { locale: "uk", name: "Українська", messages: uk },
  { locale: "vi", name: "Tiếng Việt", messages: vi },
  { locale: "zh-CN", name: "简体中文", messages: zhCN },
];
