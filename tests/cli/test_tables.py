"""Timetables as airlines and data sites publish them: their columns, days and clocks."""

import datetime
import json
import shutil
import zoneinfo
from pathlib import Path

import pytest

from programs import TABLES, bench, pilots, refusal, rows_of, run
from reading import HEADER, advice, converted, legs

TWO_DAYS = "0 1 540 600\n1 0 2100 2160\n"
ONE_DAY = "0 1 540 600\n1 0 660 720\n"


def with_column(name, first, second):
    return f'{HEADER},{name}\nA,B,9:00,10:00,{first}\nB,A,11:00,12:00,{second}\n'


@pytest.mark.parametrize("row", rows_of(TABLES / "expected.csv"),
                         ids=lambda row: f"{row['file']} {row['options']}")
def test_published_layouts(row):
    words = [row["file"], *row["options"].split()]
    result = bench("convert", *words, status=None, cwd=TABLES)
    if result.returncode == 2 or not row["flights"]:
        assert result.returncode == 2 and row["error_names"] and row["error_names"] in result.stderr
        if not row["flights"] or not advice(result.stderr):
            return
        words += advice(result.stderr)[0]
        result = bench("convert", *words, cwd=TABLES)
    assert len(result.stdout.splitlines()) == int(row["flights"])
    for reach in ("v1", "v2"):
        assert pilots(*words, "--reach", reach, cwd=TABLES) == int(row[reach])


@pytest.mark.parametrize("header", [
    "DepStn,ArrStn,planned_time_of_departure,planned_time_of_arrival",
    "ORIGINAIRPORTCODE,DESTAIRPORTCODE,SCHEDDEPTIME,SCHEDARRTIME",
    "From (IATA),To (IATA),STD (local),STA (local)", "adep,ades,sobt,sibt",
    "Aeropuerto de salida,Aeropuerto de llegada,Hora de salida prevista,Hora de llegada prevista",
    "departure,arrival,TakeOff,Landing", "from,to,scheduled_gate_departure,gate_arrival_time",
    "source,target,start,end",
    "origin_xq,destination_xq,dep_xq_time,arr_xq_time"])
def test_headers_match_on_their_words(header):
    assert converted(f"{header}\nLIS,OPO,9:00,10:00\nOPO,LIS,11:00,12:00\n") == ONE_DAY


def test_the_usual_name_wins_over_its_neighbours():
    header = ("source,org,OriginCityName,origin,des,dest,DepTime,CRSDepTime,DepDelay,DepTimeBlk,"
              "ArrTime,CRSArrTime,dep_hour,dep_min")
    rows = "w,x,P,A,y,B,0905,0900,5,0900-0959,1010,1000,9,5\nw,x,Q,B,z,A,1100,1100,0,-,1,1200,11,0"
    assert converted(f"{header}\n{rows}\n") == ONE_DAY


@pytest.mark.parametrize("name, first, second", [
    ("Date_of_Journey", "24/03/2019", "25/03/2019"), ("service date", "24MAR19", "25MAR19"),
    ("date", '"Sun, 24th March 2019"', '"Mon, 25th March 2019"'), ("date", "30 Apr", "1 May"),
    ("date", "31/12", "01/01"), ("date", "28.02.", "29.02."), ("date", "Feb 28", "Mar 1"),
    ("day", "7", "8"), ("day", "Monday", "Tuesday"), ("DayOfWeek", "1", "2"),
    ("Date,Month,Year", "31,1,2019", "1,2,2019"), ("mes,día", "dic,31", "ene,1"),
    ("gate_departure_date", "2019-03-24", "2019-03-25"), ("jour", "lundi", "mardi"),
    ("days,period", "Daily,01JAN24-01JAN24", "Daily,2 Jan 2024 to 2 Jan 2024"),
    ("date,days,valid_to", "2024-01-01,13,2024-01-02", "2024-01-01,24,2024-01-02"),
    ("Mon,Tue,Wed,Thu,is_fri", "x,,,,", "0,1,0,0,0"),
    ("Dom,Seg,Ter,Qua,Qui,Sex,Sáb", "0,2,0,0,0,0,0", "0,0,3,0,0,0,0")])
def test_dates_that_are_certain_are_used(name, first, second):
    assert converted(with_column(name, first, second)) == TWO_DAYS


@pytest.mark.parametrize("name, first, second", [
    ("When", "2019-03-24", "2019-03-25"), ("x y's", "20190324", "20190325"),
    ('"a,b"', "24 Mar", "25 Mar"), ("qq_date", "43548", "43549"), ("qq", "Mon", "Tue"),
    ("qq", "1......", ".2....."), ("roster_day", "3", "4"), ("frequency", "1", "2"),
    ("air_date", "2019-03-24", "2019-03-25")])
def test_an_unused_date_stops_the_reading_and_both_answers_settle_it(name, first, second):
    text = with_column(name, first, second)
    message = refusal("convert", "-", stdin=text)
    assert "line 3: the column '" + name.strip('"') in message
    use, ignore = advice(message)
    assert (converted(text, *use), converted(text, *ignore)) == (TWO_DAYS, ONE_DAY)


@pytest.mark.parametrize("name, first, second", [
    ("booking_date", "2019-01-02", "2019-02-03"), ("When", "2019-03-24", "2019-03-24"),
    ("flight", "123", "124"), ("seats", "156", "235"), ("dep_delay", "-5", "12"),
    ("qq", "12.05", "13.10"), ("qq", "1", "2"), ("qq", "TU", "SU"), ("arr_offset", "0", "1"),
    ("year_built", "1999", "2004"), ("time_of_day", "morning", "noon"), ("qq", "1:00", "2:00"),
    ("id", "1234", "1235"), ("slack", "0", "-60"), ("pilot", "Jan", "April"),
    ("date,DAY_OF_WEEK,qq", "2019-03-24,7,2018-01-01", "2019-03-24,7,2018-02-02"),
    ("duration,dep_tz,arr_tz", "60,-05:00,-06:00", "60,-06:00,-05:00")])
def test_other_columns_are_left_alone(name, first, second):
    assert converted(with_column(name, first, second)) == ONE_DAY


def test_a_date_shows_itself_late_or_across_files_or_only_by_repeats():
    late = f"{HEADER},qq\n" + "A,B,9:00,10:00,2019-03-24\n" * 900 + "A,B,9:00,10:00,2019-03-25\n"
    assert "line 902: the column 'qq' varies" in refusal("convert", "-", stdin=late)
    for day in (24, 25):
        Path(f"{day}.csv").write_text(with_column("qq", *[f"2019-03-{day}"] * 2))
    assert "25.csv: line 2: the column 'qq' varies" in refusal("convert", "24.csv", "25.csv")
    rows = [f"A,B,{hour}:00,{hour}:30,{day}" for day in (3, 4, 5) for hour in (9, 10)]
    assert "'qq' tells apart" in refusal("convert", "-", stdin="\n".join([f"{HEADER},qq", *rows]))
    assert "'Month' varies" in refusal("convert", "-", stdin=with_column("Month", 3, 4))


@pytest.mark.parametrize("header", ["", "a;b c;d;e;f;g;h\n", "n;date;g1;g2;departure;t2;h\n"])
def test_a_refusal_ends_in_a_line_that_reads_the_table(header):
    text = header + "1;24/03/19;LIS;OPO;0900;1000;0\n2;25/03/19;OPO;LIS;1100;1200;0\n"
    message = refusal("convert", "-", stdin=text)
    assert message.splitlines()[-1].startswith("  --columns origin=")
    assert converted(text, *advice(message)[0]) == TWO_DAYS


@pytest.mark.parametrize("days", [
    "1.3.5..", "135", "135.0", "1 3 5", "1_3_5__", "1-3-5", '"1,3,5"', "1030500", "1010100",
    "YNYNYNN", "M.W.F..", "Mon Wed Fri", "MoWeFr", "lun/mié/vie", "X2467",
    '"Daily except Tue, Thu, Sat-Sun"'])
def test_days_of_operation(days):
    assert converted(f"{HEADER},Days of operation\nA,B,0:00,1:00,{days}\n") == \
        "0 1 0 60\n0 1 2880 2940\n0 1 5760 5820\n"


@pytest.mark.parametrize("columns, cells, words, dates", [
    ("days,Valid from,Valid to", "Sat-Mon,01APR24,07APR24", "", "01 06 07"),
    ("days,eff,disc", "1-2,2024-04-02,", "--from 2024-03-01 --to 2024-04-09", "02 08 09"),
    ("valid_from,valid_until", "2024-04-02,2024-04-04", "", "02 03 04"),
    ("days", "37", "--from 2024-04-04", "07 10"), ("qq", "x", "--from 2024-04-04", "04"),
    ("qq", "x", "--from 2024-04-04 --to 2024-04-06", "04 05 06"),
    ("date", "5 Apr", "--from 2024-04-04", "05")])
def test_seasons_and_from_and_to(columns, cells, words, dates):
    found = legs("-", *words.split(), stdin=f"{HEADER},{columns}\nA,B,9:00,10:00,{cells}\n")
    assert [leg["date"] for leg in found] == [f"2024-04-{day}" for day in dates.split()]


@pytest.mark.parametrize("west, east", [
    ("-6", "-5"), ("-600", "-500"), ("-360", "-300"), ("-06:00", "-05:00"), ("UTC-6", "UTC-5"),
    ("-21600", "-18000"), ("America/Chicago", "America/New_York")])
def test_columns_of_offsets(west, east):
    text = (f"date,{HEADER},dep_utc_offset,arr_utc_offset\n"
            f"2015-01-02,ATL,BHM,8:07,7:59,{east},{west}\n"
            f"2015-01-02,BHM,ATL,8:41,10:33,{west},{east}\n")
    assert converted(text) == "0 1 787 839\n1 0 881 933\n"


def test_one_column_of_offsets_is_that_of_the_origin():
    text = f"{HEADER},tz\nATL,BHM,8:07,7:59,-5\nBHM,ATL,8:41,10:33,-6\n"
    use = advice(refusal("convert", "-", stdin=text))[0]
    assert converted(text, *use) == "0 1 787 839\n1 0 881 933\n"


@pytest.mark.parametrize("text, words, cause", [
    (f"{HEADER},depoff,arroff\nA,B,8:07,7:59,-300,-600\n", "", "add --offsets hhmm or"),
    (f"{HEADER},start_date,end_date\nA,B,9:00,10:00,2024-04-01,2024-04-21\n", "", "first-date="),
    (f"{HEADER},days,valid_from\nA,B,9:00,10:00,135,2024-04-01\n", "", "no last date"),
    (f"{HEADER},days,from,to\nA,B,9:00,10:00,135,2024-04-09,2024-04-01\n", "", "ends before"),
    (f"{HEADER},days\n" + "A,B,9:00,10:00,Daily\n" * 30, "--from 2000-01-01 --to 9000-01-01",
     "the limit is 50000000 flights"),
    (with_column("frequency", 7, 14), "", "'frequency' varies"),
    (with_column("Day", "M", "W"), "", "We cannot read its values"),
    (with_column("date", "5 Jan", "5 Sep"), "", "too far apart"),
    (with_column("qq", "\nA,B,1:00,2:00," * 600 + "2019-03-24", "2019-03-25"), "", "'qq' varies"),
    ("from,to,dep_local,arr_utc\nA,B,9:00,10:00\n", "", "local and the other in UTC"),
    (with_column("day", 31, 1), "", "may belong to two months"),
    (with_column("date", "1 May", "2019-05-02"), "", "line 3: some dates have a year"),
    (with_column("date", "2019-05-01", "2019-05-02"), "--from 2020-01-01", "no flight leaves"),
    (with_column("qq", 1, 1), "--to 2020-01-01", "--to needs --from"),
    (with_column("qq", 1, 1), "--from 3/4/2020", "not a date such as"),
    (with_column("qq", 1, 1), "--from 2020-01-02 --to 2020-01-01", "--to is before --from"),
    ("0 1 0 60\n", "--from 2020-01-01", "--from and --to need dates")], ids=lambda text: text[-20:])
def test_refusals(text, words, cause):
    assert cause in refusal("convert", "-", *words.split(), stdin=text)


@pytest.mark.parametrize("text", [
    f"date,{HEADER}\n2024-01-05,A,B,1900-01-01 09:00,1900-01-01 10:00\n"
    "2024-01-06,B,A,1900-01-01 11:00,1900-01-01 12:00\n",
    f"date,{HEADER}\n31/12/2019,A,B,9:00,10:00\n01/01/2020,B,A,11:00,12:00 01 Jan\n",
    "date_local,date_utc,from,to,dep_utc,arr_utc\n2024-01-05,2024-01-05,A,B,9:00,10:00\n"
    "2024-01-05,2024-01-06,B,A,11:00,12:00\n"])
def test_a_time_takes_the_date_that_belongs_to_it(text):
    assert converted(text) == TWO_DAYS


@pytest.mark.parametrize("mark", ["-", "/", " - ", "→", " -> ", " to "])
def test_a_route_in_one_cell(mark):
    def table(one, other):
        return f"qq,dep,arr\n{one}{mark}{other},9:00,10:00\n{other}{mark}{one},11:00,12:00\n"

    assert converted(table("KAA", "KBB")) == ONE_DAY
    assert converted(table("Lyon", "Le Mans"), "--columns", "route=qq") == ONE_DAY
    text = table("KAA", "KBB") + f"KAA{mark}KBB{mark}KCC,1:00,2:00\n"
    assert "line 4: 'qq' is" in refusal("convert", "-", "--columns", "route=qq", stdin=text)


def test_a_market_is_no_route():
    refusal("convert", "-", stdin="qq,dep,arr\nKAA-KBB,9:00,10:00\nKAA-KBB,11:00,12:00\n")


@pytest.mark.parametrize("times, word", [
    ("09.10 10.00 11.05 12.00", ""), ("9.1 10 11.05 12", "dotted"),
    ("9,10 10,00 11,05 12", "dotted"),
    ("0.381944444 0.416666667 0.461805556 0.5", ""), ("0,3819 0,4167 0,4618 0,5", ""),
    ("45425.3819 45425.4167 45425.4618 45425.5", ""), ("0.382 0.4167 0.462 0.5", "days")])
def test_times_with_a_decimal_mark(times, word):
    text = "from;to;dep;arr\nA;B;{};{}\nB;A;{};{}\n".format(*times.split())
    assert converted(text, *["--times", word] * bool(word)) == "0 1 550 600\n1 0 665 720\n"


@pytest.mark.parametrize("times, words, cause", [
    ("9.5,10.25", [], "add --times dotted. Decimal hours"), ("0.375,0.5", [], "add --times days."),
    ("9.75,10.25", [], "'9.75', not a time"),
    ("930,1030", ["--times", "dotted"], "930 is no time")])
def test_unclear_decimal_times_are_refused(times, words, cause):
    assert cause in refusal("convert", "-", *words, stdin=f"{HEADER}\nA,B,{times}\n")


@pytest.mark.parametrize("name, words", [("Arrival Day Offset", []), ("arr_days", []),
                                         ("qq", ["--columns", "arrival-days=qq"])])
@pytest.mark.parametrize("colon", [":", ""])
def test_days_to_add_to_the_arrival(name, words, colon):
    text = f"{HEADER},{name}\nA,B,09:00,10:00,+2\nB,A,11:00,12:00,0\nA,B,23:00,01:00,\n"
    assert converted(text.replace(":", colon), *words) == \
        "0 1 540 3480\n1 0 660 720\n0 1 1380 1500\n"


def test_a_mark_of_the_next_day_adds_nothing_to_a_time_past_midnight():
    assert converted(f"{HEADER}\nA,B,23:00,24:00+1\n") == "0 1 1380 1440\n"


@pytest.mark.parametrize("name, times, days", [
    ("arr_day_offset", "23:00,25:00", "1"), ("arr_day_offset", "1380,1500", "1"),
    ("arr_day_offset", "23:00,01:00", "0"), ("arr_day_offset", "23:00,01:00", "True"),
    ("date,arr_day", "23:00,01:00", "2024-05-01,02")])
def test_days_are_not_added_twice(name, times, days):
    assert converted(f"{HEADER},{name}\nA,B,{times},{days}\n") == "0 1 1380 1500\n"


def test_a_route_is_not_guessed_from_a_service_or_a_title():
    refusal("convert", "-", stdin="route,qq,zz,dep,arr\nAAA-CCC,AAA,BBB,9:00,10:00\n"
            "CCC-AAA,CCC,BBB,11:00,12:00\n")
    assert converted("Winter-Schedule,2024,2025\n" + with_column("qq", 1, 1)) == ONE_DAY


def test_flights_of_nearly_a_day_can_be_meant():
    assert converted(f"{HEADER}\nA,B,8:07,7:59\n", "--one-clock") == "0 1 487 1919\n"


@pytest.mark.parametrize("row", [
    "C,,9:00,10:00,60", "NA,NA,9:00,10:00,60", "C,D,,10:00,60", "C,D,cancelled,,", "C,D,9:00,NA,NA",
    "C,D,9:00,10:00,-99", "Total: 2"])
def test_incomplete_rows_are_counted_or_skipped(row):
    text = with_column("duration", f"60\n{row}\n{row}", 60)
    message = refusal("convert", "-", stdin=text)
    assert "line 3: " in message and "duration: 2. " in message and "--skip-incomplete" in message
    result = bench("convert", "-", "--skip-incomplete", stdin=text)
    assert result.stdout == ONE_DAY
    assert "2 airports" in result.stderr and "left out: 2 of 4" in result.stderr


def test_where_compares_numbers_by_value():
    for zero in ("0.00", '"0,0"', "00"):
        text = with_column("CANCELLED", zero, "1.00")
        assert converted(text, "--where", "CANCELLED=0") == "0 1 540 600\n"


@pytest.mark.parametrize("one, other", [
    ("Málaga", "Malaga"), ("St. John's", "St John’s"), ("NRT", "ＮＲＴ"), ("Łódź", "Lodz")])
def test_names_that_nearly_match_get_a_warning(one, other):
    result = bench("convert", "-", stdin=f"{HEADER}\n{one},東京,9:00,10:00\n大阪,{other},9:00,10:00")
    (warning,) = result.stderr.splitlines()[1:]
    assert f"warning: '{one}' and '{other}'" in warning


@pytest.mark.parametrize("slim", [False, True])
def test_zones_follow_their_closing_rule(slim, tmp_path, monkeypatch):
    names = ["America/New_York", "Europe/Dublin", "Australia/Lord_Howe", "America/Nuuk"]
    times = [datetime.datetime(year, month, 15, 12, tzinfo=zoneinfo.ZoneInfo(name))
             for name in names for year in (2026, 2040, 2100) for month in (1, 7)]
    midnight = datetime.datetime(2026, 1, 15, tzinfo=datetime.timezone.utc)
    expected = [(time - midnight) // datetime.timedelta(minutes=1) for time in times]
    if slim:
        source = Path("/usr/share/zoneinfo/tzdata.zi")
        zic = shutil.which("zic", path="/usr/sbin:/usr/bin")
        if not zic or not source.exists():
            pytest.skip("needs zic and the zones' source")
        run(zic, "-b", "slim", "-d", tmp_path / "slim", source)
        monkeypatch.setenv("TZDIR", str(tmp_path / "slim"))
    Path("zones.csv").write_text("".join(f"x{name},{name}\n" for name in names))
    rows = "".join(f"x{time.tzinfo},B,{time:%Y-%m-%d %H:%M},60\n" for time in times)
    air = converted("from,to,departure,duration\n" + rows, "--zones", "zones.csv")
    assert [int(line.split()[2]) for line in air.splitlines()] == expected


@pytest.mark.parametrize("zones, cause", [
    ("A,US/Nowhere\n", "tzdata-legacy"), ("A,NA\nB,UTC\n", "line 1: 'A' has no time zone"),
    ("A,UTC\nA,Asia/Tokyo\n", "line 2: 'A' has another zone"), ("A,-5\n", "found no airport")])
def test_zones_that_cannot_be_used(zones, cause):
    Path("zones.csv").write_text(zones)
    assert cause in refusal("convert", "-", "--zones", "zones.csv", "--from", "2020-01-01",
                            stdin=with_column("qq", 1, 1))


def test_rosters_are_in_the_users_terms():
    text = (f"Title\nairline,flight_no,date,{HEADER}\nAA,=1,2015-01-02,ATL,BHM,8:07,7:59\n\n"
            "AA,24,2015-01-02,DEN,ATL,23:26,4:21\n")
    words = ["-", "--zones", TABLES / "zones-with-header.csv"]
    assert [list(row.values())[9:] for row in legs(*words, stdin=text)] == [
        ["'=1", "3", "2015-01-02", "08:07", "07:59"],
        ["AA24", "5", "2015-01-02", "23:26", "04:21+1"]]
    routes = json.loads(bench("solve", *words, "--format", "json", stdin=text).stdout)["routes"]
    assert {"flight": 2, "flight_number": "AA24", "source_row": 5, "date": "2015-01-02",
            "local_arrival": "04:21+1"}.items() <= max(routes, key=str)[0].items()
    air = "# note\n0 1 0 9\n0 1 0 9\n\n0 1 0 9\n"
    assert [row["source_row"] for row in legs("-", stdin=air)] == ["2", "3", "5"]


def test_a_plan_takes_dates():
    shutil.copy(TABLES / "weekly.csv", ".")
    Path("plan.toml").write_text('input = "weekly.csv"\nfrom = 2024-04-08\nto = 2024-04-09\n'
                                 'skip-incomplete = true\nalgo = "dinic"\nreps = 1\n')
    bench("--plan", "plan.toml", "--out", "out.csv")
    assert {row["n"] for row in rows_of("out.csv")} == {"5"}
