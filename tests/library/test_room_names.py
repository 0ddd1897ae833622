"""The head of a room's name, and classification codes. The expected readings are model-labelled."""

import pytest

from bimcheck.library.classifications import class_named
from bimcheck.library.tables import table
from bimcheck.library.uses import match_use, names_outdoors, use_of
from bimcheck.model.building import Space

NAMES = {
    "bedroom": """
        Bedroom with en-suite; En-suite bedroom; Master Bedroom & Bath; Slaapkamer met badkamer;
        Schlafzimmer mit Bad; Chambre avec douche; Bedroom w/ bath; Bedroom 2 + WC; Bath/Bedroom; Bedroom (ensuite);
        Master Suite & Bath; Zimmer mit Dusche; Chambre + SdB; Chambre-salle de bain; Quarto com banheiro;
        Спальня с санузлом; Спальня + с/у; Dormitorio con baño; Habitació amb bany; Camera con bagno;
        Sypialnia z łazienką; Sovrum med bad; Bedroom/Study; Soveværelse m. bad; Sovevaerelse; Soverom 2; MH 1;
        Slaapkamer en douche; Bad und Schlafen; Garage bedroom; Bedroom with walk-in closet; Bedroom & closet;
        Bedroom with balcony; Slaapkamer met dressing; Dachzimmer; Chambre sous comble; Habitación de invitados;
        Bedroom over garage; BR 2; Bdrm 3; Slpk 1; Camera da letto; Bedroom incl. WC; Schlafen/Ankleide;
        Living/Bedroom; Kinderzimmer; Pokój 2; Guest; Garage with bedroom""",
    "living": """
        Reception room; Reception 2; Terrace room; Living room with terrace; Kitchen/Diner; Kitchen with dining;
        Salón-comedor; Sala d'estar; Soggiorno con angolo cottura; Pokój dzienny; Vardagsrum; Stue/kjøkken; OH;
        Living hall; Entrée séjour; Wohnen mit Balkon; Kellerbar Wohnen; Lounge with WC; Woonkamer met open keuken""",
    "kitchen": "Cocina; Cuina; Cucina; Kuchnia; Kök; Køkken; Kjokken; Keittiö; Kitchen & utility; Kitchen with pantry",
    "study": "Study with shower; Arbeitszimmer; Työhuone",
    "bathroom": """
        En-suite; Ensuite 1; Master bath; Guest WC; Guest bathroom; Bad Eltern; Eltern Bad; Kinder Bad; Elternbad;
        Du/Wc; SdB chambre 1; Baño del dormitorio; Salle de bain de la chambre; Quarto de banho; Cuarto de baño;
        WC Büro; Office WC; Ensuite to bedroom 1; Bathroom off bedroom; Bathroom for bedroom 2; Łazienka; Bagno;
        Bany; KPH; С/У; Shower room""",
    "circulation": """
        Korridor; Лестничная клетка; Pasillo; Passadís; Corridoio; Przedpokój; Trapphus; Eteinen; Bedroom corridor;
        Büroflur; Stair to bedroom; Espai de circulació; Entrance hall; Lift lobby; Flur Keller""",
    "utility": """
        Bedroom closet; Kitchen store; Slaapkamerkast; Placard chambre; Trastero; Magatzem; Ripostiglio; Kotłownia;
        Förråd; Bryggers; Bod; Varasto; Boiler room; Classroom store""",
    "classroom": "Lecture Hall; Seminar Hall Space; Study hall; Hörsaal 1; Aula 3; Sala lekcyjna; Klassrum; Luokka 2",
    "meeting": "Meeting room; Sala de Reunions; Sala riunioni; Mötesrum; Neuvotteluhuone",
    "open_office": "Open-plan office; Großraumbüro; Kantoortuin",
    "office": "Despatx 02; Oficina; Ufficio; Biuro; Kontor; Toimisto; Office with WC",
    "cellar": "Kellerraum; Basement storage; Sótano; Piwnica; Källare",
    "outdoor": "Roof terrace; Terraza; Balkong; Parveke; Outdoor kitchen",
    "unknown": "Room with bath; Room + WC; En-suite room; Attic room; Balcony room; Kellerzimmer; Room above garage",
}


@pytest.mark.parametrize("use", NAMES)
def test_the_head_of_a_name_or_else_the_stricter_reading(use):
    names = [name.strip() for name in NAMES[use].split(";")]
    assert {name: match_use(name) for name in names} == dict.fromkeys(names, use)


def test_of_two_readings_a_small_room_has_the_one_that_fits():
    assert match_use("Bedroom 1 en-suite", floor_area=4.5) == "bathroom"
    assert match_use("Bedroom 1 en-suite", floor_area=12.0) == "bedroom"
    assert match_use("Bedroom with en-suite", floor_area=7.5) == "bedroom"


def test_a_name_is_outdoors_only_by_its_head():
    assert all(
        map(names_outdoors, ("Terrace", "Dachterrasse", "Roof", "Porch", "Terraza 1", "Außenbereich", "Carport"))
    )
    assert not any(map(names_outdoors, ("Terrace room", "Bedroom with balcony", "Roof bedroom", "Room with patio")))


@pytest.mark.parametrize(
    ("said", "use"),
    [
        ("SL_45_10_09", "bedroom"),
        ("SL_90_10_36", "circulation"),
        ("SL_25_10_47", "classroom"),
        ("13-51 21 11", "bedroom"),
        ("DIN 277 2.3", "meeting"),
        ("NUF 2", "office"),
        ("SFB 94", "bathroom"),
        ("SL_45_10", "unknown"),
        ("Living spaces", "unknown"),
        ("Wohnen und Aufenthalt", "unknown"),
        ("2.1", "unknown"),
    ],
)
def test_classes(said, use):
    assert use_of(Space("1", "Room", uses=(said,))).value == use


def test_every_class_has_a_name_that_tells_a_use():
    names = {name for system in table("classifications").values() for name in system["classes"].values()}
    assert [name for name in names if match_use(name) == "unknown"] == []
    assert class_named("13-99 99") is None
