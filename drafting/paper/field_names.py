"""What title blocks call their fields, in English, German, Japanese and Chinese."""

import re
import unicodedata

PLACEHOLDER = re.compile(r"\{\{\s*([^{}]+?)\s*\}\}")

# The cell captions of our own frames.
CAPTION_LAYER = "FRAME_CAPTION"
CAPTIONS = {
    "TITLE": {"en": "Title", "ja": "図名"},
    "SUBTITLE": {"en": "Part name", "ja": "品名"},
    "NUMBER": {"en": "Drawing number", "ja": "図番"},
    "COMPANY": {"en": "Legal owner", "ja": "会社名"},
    "DRAWN_BY": {"en": "Drawn by", "ja": "製図"},
    "APPROVED_BY": {"en": "Approved by", "ja": "承認"},
    "DATE": {"en": "Date", "ja": "発行日"},
    "REVISION": {"en": "Rev.", "ja": "改訂"},
    "SCALE": {"en": "Scale", "ja": "尺度"},
    "SHEET": {"en": "Sheet", "ja": "葉番"},
    "MATERIAL": {"en": "Material", "ja": "材料"},
    "DOCUMENT_TYPE": {"en": "Document type", "ja": "図面の種類"},
    "GENERAL_TOLERANCE": {"en": "General tolerances", "ja": "普通公差"},
    "PROJECTION": {"en": "Projection", "ja": "投影法"},
}

_NAMES = {
    "TITLE": """title1 titleline1 dwgtitle drawingtitle dwgname drawingname gentitledes1 titel
        benennung benennung1 bezeichnung zeichnungstitel 図面名 図面名称 図名称 表題 題名 タイトル 图名
        图样名称 图纸名称 圖名""",
    "SUBTITLE": """title2 titleline2 supplementarytitle part gentitledes2 untertitel zusatztitel
        benennung2 teilename planinhalt 部品名 部品名称 名称 副題 零件名称 零件名""",
    "NUMBER": """dwgno dwgnum dwgnr dwgnumber dwg drgno drwno drawingno drawingnum docno documentno
        documentnumber identificationnumber gentitlenr zeichnungsnummer zeichnungsnr zeichnr zeichnnr
        znr zngnr plannummer 図面番号 图号 图样代号 图纸编号 圖號""",
    "COMPANY": """companyname owner organization organisation firma firmenname unternehmen eigentümer
        planverfasser 社名 会社 企業名 单位名称 单位 公司 公司名称 设计单位""",
    "DRAWN_BY": """drawn drn drnby dwn dwnby drawer drafter draftsman author creator createdby
        gentitlename gezeichnet gezeichnetvon gez bearbeiter bearb ersteller erstelltvon erstelltdurch
        zeichner 製図者 作成 作成者 作図 作図者 制图 绘图 製圖""",
    "APPROVED_BY": """approved approver approval appd appdby appr apprby apprvd apvd genehmigt
        genehmigtvon freigegeben freigegebenvon freigabe 承認者 批准 审定 核准""",
    "DATE": """dateofissue issuedate drawndate datedrawn dwgdate drawingdate gentitledat datum
        ausgabedatum erstelldatum 日付 年月日 作成日 作成年月日 製図日 日期""",
    "REVISION": """revno revisionno revisionindex issue edition änderungsindex änd index 改訂番号
        改訂記号 改版 版 版数 版本 版次 版本号""",
    "SCALE": "dwgscale drawingscale gentitlesca maßstab mst 縮尺 スケール 比例",
    "SHEET": """sheetno sheetnumber sht shtno sh page blatt blattnr blattnummer 葉 ページ 頁 シート
        页码 张次 第张 第页""",
    "SHEET_COUNT": """sheets totalsheets numberofsheets pages blätter blattanzahl 総葉数 総頁 総枚数
        共张 共页 张数""",
    "MATERIAL": "matl mat gentitlemat1 werkstoff 材質 材料标记 材质",
    "DOCUMENT_TYPE": "doctype drawingtype dokumentart dokumentenart 図面種類 図種 文書の種類 图别",
    "GENERAL_TOLERANCE": """tolerance tolerances allgemeintoleranz allgemeintoleranzen 一般公差
        普通許容差 未注公差""",
    "PROJECTION": "projektion 投影 画法",
    "SIZE": "papersize sheetsize format blattformat 用紙 用紙サイズ サイズ 图幅",
}
# These stand for a field only in a frame that has no better place for it.
_SECOND_CHOICES = {
    "TITLE": "description drawing projektbezeichnung",
    "NUMBER": "partno partnumber articleno projectno sachnummer 品番 部品番号 代号 零件号",
    "DRAWN_BY": "designed designedby designer konstrukteur bearbeitet 設計 設計者 担当 设计",
}


def simplified(name: str) -> str:
    """The name without case, width, spaces and punctuation: `Dwg. No:` is `DWG_NO`."""
    folded = unicodedata.normalize("NFKC", name).casefold()
    return re.sub(r"[\W_]", "", folded) or folded


def _by_name(table: dict[str, str]) -> dict[str, str]:
    return {simplified(name): field for field, names in table.items() for name in names.split()}


_FIELDS = (
    _by_name(_NAMES)
    | {simplified(field): field for field in _NAMES}
    | {simplified(caption): field for field, captions in CAPTIONS.items() for caption in captions.values()}
)
_SECOND_CHOICE_FIELDS = _by_name(_SECOND_CHOICES)


def fields_for(names: list[str]) -> dict[str, str]:
    """The field that each of one frame's tags or labels stands for; unknown names are left out."""
    found = {name: _FIELDS[key] for name in names if (key := simplified(name)) in _FIELDS}
    for name in names:
        field = _SECOND_CHOICE_FIELDS.get(simplified(name))
        if field and field not in found.values():
            found[name] = field
    if "TITLE" not in found.values():
        part_name = next((name for name, field in found.items() if field == "SUBTITLE"), "")
        # A mapping or placeholder that says "subtitle" means it.
        if part_name and simplified(part_name) != "subtitle":
            found[part_name] = "TITLE"
    return found
