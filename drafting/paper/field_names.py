"""What title blocks call their fields, in the languages of the offices that make them."""

import re
import unicodedata
from functools import lru_cache

from geometry.messages import Message

PLACEHOLDER = re.compile(r"\{\{\s*([^{}]+?)\s*\}\}")

# The cell captions of our own frames are on this layer. Their words are in the catalogues.
CAPTION_LAYER = "FRAME_CAPTION"
CAPTIONS = {
    "TITLE": Message("title_block.title"),
    "SUBTITLE": Message("title_block.subtitle"),
    "NUMBER": Message("title_block.number"),
    "COMPANY": Message("title_block.company"),
    "DRAWN_BY": Message("title_block.drawn_by"),
    "APPROVED_BY": Message("title_block.approved_by"),
    "DATE": Message("title_block.date"),
    "REVISION": Message("title_block.revision"),
    "SCALE": Message("title_block.scale"),
    "SHEET": Message("title_block.sheet"),
    "MATERIAL": Message("title_block.material"),
    "DOCUMENT_TYPE": Message("title_block.document_type"),
    "GENERAL_TOLERANCE": Message("title_block.general_tolerance"),
    "PROJECTION": Message("title_block.projection"),
}

_NAMES = {
    "TITLE": """title1 titleline1 dwgtitle drawingtitle dwgname drawingname gentitledes1 titel benennung
        benennung1 bezeichnung zeichnungstitel 図名 図面名 図面名称 図名称 表題 題名 タイトル 图名
        图样名称 图纸名称 圖名 圖樣名稱 наименование название наименованиеизделия 도명 도면명 titre
        título titolo""",
    "SUBTITLE": """title2 titleline2 supplementarytitle part partname gentitledes2 untertitel zusatztitel
        benennung2 teilename planinhalt 品名 部品名 部品名称 名称 副題 零件名称 零件名 名稱 零件名稱
        наименованиедетали 품명""",
    "NUMBER": """dwgno dwgnum dwgnr dwgnumber dwg drgno drwno drawingno drawingnum drawingnumber docno
        documentno documentnumber identificationnumber gentitlenr zeichnungsnummer zeichnungsnr zeichnr
        zeichnnr znr zngnr plannummer 図番 図面番号 图号 图样代号 图纸编号 图纸代号 圖號 圖樣代號
        обозначение обозначениедокумента номерчертежа шифр 도번 도면번호""",
    "COMPANY": """companyname owner legalowner organization organisation firma firmenname unternehmen
        eigentümer planverfasser 社名 会社 会社名 企業名 单位名称 单位 公司 公司名称 设计单位 單位名稱
        公司名稱 организация предприятие 회사명 société empresa""",
    "DRAWN_BY": """drawn drn drnby dwn dwnby drawer drafter draftsman author creator createdby
        gentitlename gezeichnet gezeichnetvon gez bearbeiter bearb ersteller erstelltvon erstelltdurch
        zeichner 製図 製図者 作成 作成者 作図 作図者 制图 绘图 製圖 繪圖 разраб разработал чертил
        выполнил 제도 dessiné dessinépar dibujado dibujadopor disegnato""",
    "APPROVED_BY": """approved approver approval appd appdby appr apprby apprvd apvd genehmigt
        genehmigtvon freigegeben freigegebenvon freigabe 承認 承認者 批准 审定 核准 審定 утв утвердил
        승인 approuvé approuvépar aprobado aprobadopor approvato""",
    "DATE": """dateofissue issuedate drawndate datedrawn dwgdate drawingdate gentitledat datum
        ausgabedatum erstelldatum 日付 発行日 年月日 作成日 作成年月日 製図日 日期 дата 날짜 일자 fecha""",
    "REVISION": """rev revno revisionno revisionindex issue edition änderungsindex änd index 改訂
        改訂番号 改訂記号 改版 版 版数 版本 版次 版本号 ревизия редакция версия 개정 indice revisión
        revisione""",
    "SCALE": """dwgscale drawingscale gentitlesca maßstab mst 尺度 縮尺 スケール 比例 比例尺 масштаб 척도
        축척 échelle escala scala""",
    "SHEET": """sheetno sheetnumber sht shtno sh page blatt blattnr blattnummer 葉 葉番 ページ 頁 シート
        页码 页次 张次 第张 第页 第張 第頁 頁次 張次 лист страница feuille hoja foglio""",
    "SHEET_COUNT": """sheets totalsheets numberofsheets noofsheets ofsheets pages totalpages pagecount
        blätter blattanzahl 総葉数 総頁 総枚数 総ページ数 共张 共页 共張 共頁 张数 页数 总页数 总张数
        листов всеголистов страниц""",
    "MATERIAL": """matl mat gentitlemat1 werkstoff 材料 材質 材料标记 材质 材料標記 материал 재질 matière
        matériau materiale""",
    "DOCUMENT_TYPE": """doctype drawingtype dokumentart dokumentenart 図面の種類 図面種類 図種 文書の種類
        图别 типдокумента виддокумента""",
    "GENERAL_TOLERANCE": """generaltolerances tolerance tolerances allgemeintoleranz allgemeintoleranzen
        普通公差 一般公差 普通許容差 未注公差""",
    "PROJECTION": "projektion 投影 投影法 画法",
    "SIZE": "papersize sheetsize format blattformat 用紙 用紙サイズ サイズ 图幅 圖幅 формат formato",
}
# These stand for a field only in a frame that has no better place for it.
_SECOND_CHOICES = {
    "TITLE": "description drawing projektbezeichnung désignation denominación denominazione",
    "NUMBER": "partno partnumber articleno projectno sachnummer 品番 部品番号 代号 零件号",
    "DRAWN_BY": "designed designedby designer konstrukteur bearbeitet 設計 設計者 担当 设计 설계",
}


@lru_cache(maxsize=1024)  # each sheet asks for the same names
def simplified(name: str) -> str:
    """The name without case, width, spaces and punctuation: `Dwg. No:` is `DWG_NO`."""
    folded = unicodedata.normalize("NFKC", name).casefold()
    return re.sub(r"[\W_]", "", folded) or folded


def _by_name(table: dict[str, str]) -> dict[str, str]:
    return {name: field for field, names in table.items() for name in names.casefold().split()}


_FIELDS = _by_name(_NAMES) | {simplified(field): field for field in _NAMES}
_SECOND_CHOICE_FIELDS = _by_name(_SECOND_CHOICES)


def meaning_of(name: str) -> str | None:
    """The field that a name can stand for, whatever else its frame has."""
    key = simplified(name)
    return _FIELDS.get(key) or _SECOND_CHOICE_FIELDS.get(key)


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
