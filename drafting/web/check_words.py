"""Each check's title, and its remedy in Japanese. The English remedy is in the check's own message."""

from typing import NamedTuple


class CheckWords(NamedTuple):
    en: str
    ja: str
    remedy: str


CHECKS = {
    "approach": CheckWords(
        "Approach",
        "近寄り角",
        "接触が駆動歯車の歯元から外れます。歯面角を大きくするか、歯数を増やしてください。",
    ),
    "backlash": CheckWords(
        "Backlash",
        "バックラッシ",
        "この転位係数では指定のバックラッシが取れません。内歯車の転位係数を大きくしてください。",
    ),
    "bearing_room": CheckWords(
        "Room for the bearing",
        "軸受の空間",
        "偏心カムの直径を小さくするか、遊星歯車の穴径を大きくしてください。",
    ),
    "center_distance": CheckWords(
        "Centre distance",
        "中心距離",
        "転位係数と中心距離が合いません。どちらかを空欄にすると自動で求めます。",
    ),
    "coaxial": CheckWords(
        "Coaxial",
        "同軸条件",
        "各かみ合いの中心距離が合いません。歯数を変えるか、転位係数や中心距離を空欄にしてください。",
    ),
    "contact_ratio": CheckWords(
        "Contact ratio",
        "かみ合い率",
        "歯数を増やすか、歯たけを高くするか、転位係数や圧力角を小さくしてください。",
    ),
    "corner_contact": CheckWords(
        "Corner contact",
        "歯先角当たり",
        "歯先の角が当たる間はトルク比が一定になりません。歯面角、k、歯数を見直してください。",
    ),
    "cutter_clearance": CheckWords(
        "Cutter clearance", "カッタの頂げき", "歯先円直径を大きくするか、歯たけの高いカッタを使ってください。"
    ),
    "cutter_trimming": CheckWords(
        "Cutter trimming",
        "カッタのトリミング",
        "歯数の少ないカッタを使うか、内歯車の歯数や転位係数を大きくしてください。",
    ),
    "fillet_interference": CheckWords(
        "Fillet interference",
        "すみ肉干渉",
        "歯先が相手の歯元に当たります。歯先を短くするか、相手の転位係数を大きくしてください。",
    ),
    "hub_diameter": CheckWords("Hub diameter", "ボスの直径", "ボスの直径を歯底円直径以下にしてください。"),
    "hub_wall": CheckWords("Hub wall", "ボスの肉厚", "ボスの直径を大きくするか、穴径を小さくしてください。"),
    "involute_interference": CheckWords(
        "Involute interference",
        "インボリュート干渉",
        "歯数や転位係数を大きくするか、内歯車の歯先円直径を大きくしてください。",
    ),
    "max_diameter": CheckWords(
        "Largest diameter", "最大外径", "モジュール、歯数、またはリムの厚さを小さくしてください。"
    ),
    "minimum_teeth": CheckWords(
        "Fewest teeth",
        "最小歯数",
        "次の歯へ滑らかに受け渡せません。従動歯車の歯数を増やすか、k を大きくしてください。",
    ),
    "pin_contact": CheckWords(
        "Measuring pin",
        "測定ピンの接触",
        "ピンが歯面に正しく当たりません。ピン径を変えるか、空欄にしてください。",
    ),
    "pin_size": CheckWords(
        "Planet pin", "遊星ピンの直径", "ピンを細くするか、遊星歯車の穴径を大きくしてください。"
    ),
    "planet_clearance": CheckWords(
        "Planet clearance", "隣接条件", "遊星歯車の個数か歯数を減らすか、太陽歯車を大きくしてください。"
    ),
    "planet_spacing": CheckWords(
        "Planet spacing", "配置条件", "遊星歯車を等間隔に組めません。遊星の個数か歯数を変えてください。"
    ),
    "ratio": CheckWords(
        "Ratio", "減速比", "歯数が目標の減速比に合いません。歯数か減速比のどちらかを空欄にしてください。"
    ),
    "recess": CheckWords(
        "Recess",
        "遠のき角",
        "接触が従動歯車の歯元から外れます。歯面角を大きくするか、k を小さくしてください。",
    ),
    "relief_amount": CheckWords(
        "Relief depth", "歯先修整量", "歯数か転位係数の大きいカッタを使ってください。"
    ),
    "relief_length": CheckWords(
        "Relief length", "歯先修整の長さ", "歯数か転位係数の大きいカッタを使ってください。"
    ),
    "rim_thickness": CheckWords(
        "Rim thickness",
        "リムの肉厚",
        "肉厚が足りません。穴を小さくするか、外径を大きくするか、穴の位置を変えてください。",
    ),
    "root_fillet": CheckWords(
        "Root fillet", "歯元の丸み", "歯溝に丸みが収まりません。歯面角か k を小さくしてください。"
    ),
    "root_land": CheckWords(
        "Root land", "歯底の幅", "歯溝がとがります。圧力角か歯元のたけを小さくしてください。"
    ),
    "self_locking": CheckWords(
        "Self-locking",
        "セルフロック",
        "この向きには駆動できません。入力軸を変えるか、速度比を小さくしてください。",
    ),
    "span_contact": CheckWords(
        "Span measurement", "またぎ歯厚の測定", "またぎ歯数を変えるか、空欄にしてください。"
    ),
    "tip_clearance": CheckWords(
        "Tip clearance", "頂げき", "歯先の短縮を自動にするか、歯元のたけを大きくしてください。"
    ),
    "tip_land": CheckWords(
        "Tip land",
        "歯先の幅",
        "歯先がとがります。歯数を増やすか、歯先を短くするか、転位係数を見直してください。",
    ),
    "tooth_neck": CheckWords(
        "Tooth neck", "歯元の歯厚", "歯面角を大きくするか、k を小さくするか、歯数を増やしてください。"
    ),
    "trimming_interference": CheckWords(
        "Trimming interference",
        "トリミング干渉",
        "軸方向にしか組めません。半径方向に組むには歯数差を大きくしてください。",
    ),
    "trochoid_interference": CheckWords(
        "Trochoid interference",
        "トロコイド干渉",
        "歯先どうしが当たります。歯数差か内歯車の転位係数を大きくしてください。",
    ),
    "undercut": CheckWords("Undercut", "切下げ", "転位係数を大きくするか、歯数を増やしてください。"),
    "usable_range": CheckWords(
        "Usable range",
        "実用範囲",
        "遠のき側の歯面に余裕がありません。歯面角を大きくするか、k を小さくしてください。",
    ),
    "wanted_relief": CheckWords(
        "Wanted relief",
        "目標の歯先修整量",
        "合うカッタがありません。修整量か転位係数を変えるか、別のカッタを追加してください。",
    ),
}
