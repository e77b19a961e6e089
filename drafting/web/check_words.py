"""Each check's title, and its remedy in Japanese. The English remedy is in the check's own message."""

from typing import NamedTuple


class CheckWords(NamedTuple):
    en: str
    ja: str
    remedy: str


CHECKS = {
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
}
