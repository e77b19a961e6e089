// The page's own text, in English and Japanese. The words for spec keys and checks come from the server.

import { work } from "./work.js";

const TEXT = {
  skip: ["Skip to the results", "結果へ移動"],
  kind: ["Kind", "種類"],
  spec: ["Spec", "仕様"],
  reset: ["Start from the sample", "見本に戻す"],
  openSpec: ["Open spec…", "仕様を開く…"],
  saveSpec: ["Save spec", "仕様を保存"],
  savePdf: ["PDF", "PDF"],
  saveZip: ["Download DXF set", "DXF 一式をダウンロード"],
  otherLanguage: ["日本語", "English"],
  mesh: ["Mesh", "かみ合い"],
  solver: ["Solve for a ratio", "減速比から探す"],
  sizes: ["Sizes", "寸法"],
  sheets: ["Sheets", "図面"],
  checks: ["Checks", "検査"],

  more: ["More", "詳細"],
  given: ["{} set", "{} 項目"],
  auto: ["auto", "自動"],
  add: ["Add", "追加"],
  remove: ["Remove", "削除"],
  tag: ["Tag", "タグ"],
  text: ["Text", "文字"],
  takes: ["Takes {}.", "入力範囲: {}"],
  hint: [
    "Grey values are chosen for you; type to set your own. ↑ and ↓ step a number.",
    "灰色の値は自動で決めた値です。入力すると上書きできます。↑ ↓ キーで数値を増減できます。",
  ],

  meshView: [
    "The gears in mesh. Arrow keys pan, + and - zoom, 0 fits.",
    "かみ合いの図。矢印キーで移動、+ と - で拡大縮小、0 で全体表示。",
  ],
  sheetView: [
    "The chosen sheet. Arrow keys pan, + and - zoom, 0 fits.",
    "選んだ図面。矢印キーで移動、+ と - で拡大縮小、0 で全体表示。",
  ],
  zoomIn: ["Zoom in", "拡大"],
  zoomOut: ["Zoom out", "縮小"],
  fit: ["Fit", "全体"],
  turn: ["Turn", "回転"],
  pace: ["Speed of turning", "回転の速さ"],
  slowly: ["Slow motion", "スロー"],
  realSpeed: ["Real speed", "実速度"],
  ofRealSpeed: ["{} of real speed", "実速度の {}"],

  passes: ["The design passes", "設計は合格です"],
  fails: ["The design fails", "設計は不合格です"],
  unusable: ["Not calculated", "計算できません"],
  tally: ["{} of {} checks passed", "{} / {} 項目に合格"],
  stale: ["What is shown is from the last usable values.", "表示は直前の有効な値によるものです。"],
  missing: ["It needs a value. ", "値を入力してください。"],
  lookAt: ["", "「{}」を確認してください。"],
  error: ["Error", "エラー"],
  warning: ["Warning", "警告"],
  margin: ["Margin", "余裕"],
  passed: ["Passed", "合格した項目"],
  notes: ["Notes", "注記"],
  valueAndLimit: ["", "値 {}、限界 {}。"],
  goTo: ["Go to {}", "「{}」へ移動"],
  selfLocking: ["self-locking", "セルフロック"],

  search: ["Solve", "探す"],
  solverHint: [
    "Simple planetary sets with sun in, carrier out and ring held. Enter a ratio, then click a row to load it. Teeth and shifts are of sun / planet / ring.",
    "太陽歯車入力、キャリア出力、内歯車固定の単純遊星歯車を探します。減速比を入力し、行をクリックすると読み込みます。歯数と転位係数は太陽 / 遊星 / 内歯車の順です。",
  ],
  noLayout: ["", "この条件では見つかりません。"],
  tolerance: ["Tolerance", "許容差"],
  unshifted: ["No shifts", "転位なし"],
  ratioError: ["Error", "誤差"],
  teethOfSet: ["Teeth", "歯数"],
  moduleSymbol: ["m", "m"],
  outside: ["Outside", "外径"],
  shifts: ["Shifts", "転位係数"],
  contact: ["Contact", "かみ合い率"],
  hunting: ["Hunts", "互いに素"],
  yes: ["yes", "○"],
  no: ["no", "－"],
  picked: ["Loaded {}. Bores, rims and face widths are sized afresh.", "{} を読み込みました。穴径、リム、歯幅は自動で決め直しました。"],

  drawing: ["Drawing the sheets…", "作図しています…"],
  standardFrame: ["Frame: ISO 5457", "図枠: ISO 5457"],
  ownFrame: ["Frame: {}", "図枠: {}"],
  openFrame: ["Use a company frame…", "自社の図枠を使う…"],
  dropFrame: ["Use the standard frame", "標準の図枠に戻す"],
  frameLoaded: ["Sheets are now drawn on your frame ({}).", "自社の図枠（{}）で作図します。"],
  templateIgnored: [
    "The spec names the frame {}, but this page opens no paths. Load it under Sheets to draw on it.",
    "仕様に図枠 {} の指定がありますが、このページはパスを開きません。使うには「図面」タブで読み込んでください。",
  ],
  loaded: ["Opened {}.", "{} を開きました。"],
  wasReset: ["Back to the sample.", "見本に戻しました。"],
  undo: ["Undo", "元に戻す"],
  close: ["Close", "閉じる"],
  saved: ["Downloaded {}.", "{} をダウンロードしました。"],
  notDrawn: ["The design fails a check, so nothing was downloaded.", "設計が不合格のため、ダウンロードしませんでした。"],
  force: ["Download anyway, stamped as failing", "不合格の表示付きでダウンロード"],
  tooLarge: ["{} is larger than the limit of {} MB.", "{} は上限の {} MB を超えています。"],
  noServer: [
    "The server does not answer. Start geardraft serve again; your work is kept.",
    "サーバーが応答しません。geardraft serve を再起動してください。作業内容は保存されています。",
  ],

  // Keys of the report.
  ratio: ["Ratio", "速度比"],
  efficiency: ["Efficiency", "効率"],
  planets: ["Planets", "遊星の個数"],
  module: ["Module", "モジュール"],
  max_diameter: ["Largest dia.", "最大外径"],
  teeth: ["Teeth", "歯数"],
  shift: ["Profile shift", "転位係数"],
  reference_diameter: ["Reference diameter", "基準円直径"],
  base_diameter: ["Base diameter", "基礎円直径"],
  tip_diameter: ["Tip diameter", "歯先円直径"],
  root_diameter: ["Root diameter, nominal", "歯底円直径（理論値）"],
  outer_diameter: ["Outside dia.", "外径"],
  face_width: ["Face width", "歯幅"],
  span_teeth: ["Teeth in span", "またぎ歯数"],
  span_limits: ["Span", "またぎ歯厚"],
  pin_diameter: ["Measuring pin", "測定ピン径"],
  over_pins_limits: ["Over or between pins", "オーバピン・ビトウィンピン寸法"],
  center_distance: ["Centre distance", "中心距離"],
  working_pressure_angle: ["Working pressure angle", "かみ合い圧力角"],
  contact_ratio: ["Contact ratio", "かみ合い率"],
  overlap_ratio: ["Overlap ratio", "重なりかみ合い率"],
  backlash_limits: ["Backlash", "バックラッシ"],
};

// Values of choices, and units, that are not shown as they are written.
const VALUES = {
  auto: ["where needed", "必要な場合"],
  none: ["never", "なし"],
  left: ["left", "左"],
  right: ["right", "右"],
  first: ["first angle", "第一角法"],
  third: ["third angle", "第三角法"],
  en: ["English", "英語"],
  ja: ["Japanese", "日本語"],
  degrees: ["°", "°"],
  modules: ["× m", "× m"],
};

/** Filled from the server: kinds, parts, checks and limits. */
export const catalogue = {};

export const inJapanese = () => work.language === "ja";

/** From an {en, ja} pair. */
export const local = (pair) => pair[work.language];

export const say = (key, ...values) => TEXT[key][+inJapanese()].replaceAll("{}", () => values.shift());

export const valueName = (value) => (Object.hasOwn(VALUES, value) ? VALUES[value][+inJapanese()] : String(value));

/** Of a gear, shaft or sheet, or of a compound such as "sun-planet" or "ring.bolts". */
export function partName(name) {
  const one = (word) => (Object.hasOwn(catalogue.parts, word) ? local(catalogue.parts[word]) : word);
  return name.split(/[-.]/).map(one).join(" – ");
}

export const checkName = (name) => (catalogue.checks[name] ? local(catalogue.checks[name]) : name);

export function translatePage() {
  document.documentElement.lang = work.language;
  for (const element of document.querySelectorAll("[data-say]")) element.textContent = say(element.dataset.say);
  for (const element of document.querySelectorAll("[data-name]")) {
    element.setAttribute("aria-label", say(element.dataset.name));
  }
}
