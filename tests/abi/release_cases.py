"""The commands on which release.py compares a release with today's tool."""

# By the release that corrected it, each result that was wrong before: the case, a pattern for the
# difference, and the reason. For example ("check.csv", "^/peak/value ", "Why it was wrong"); "" is
# any difference in the case. doc/changes.md tells users of each.
CORRECTED = {
    "1.1": [
        ("pattern-stripes.*", "", "in narrow range the fourth stripe had three steps at 8 bits"),
        ("check.*dci.*", "/patch/", "8.4.8 asks for accurate colours, so a patch is advisory"),
        ("check.*dci.*", "/ambient/advisory ", "8.3.1 only recommends its limit on ambient light"),
    ],
}

DISPLAY = "--peak 1000 --black 0.05"
SHEET = f"check examples/simulated_readings.csv --standard display {DISPLAY}"
# A name's ending says how the standard output is compared. Later cases read earlier ones as @NAME.
# Where a case names the file or folder OUT, that is compared instead. OUT=@NAME starts as a copy.
FIRST_CASES = {
    **{f"expect-{standard}-{peak}.csv":
       f"expect --standard {standard} --peak {peak} --black 0.05 --format csv"
       for standard in ("display", "mobile", "projector") for peak in (500, 1000)},
    "expect.json": f"expect --standard display {DISPLAY} --format json",
    "expect-dci.json": "expect --standard dci --device projector --room review --format json",
    "expect-no-peak": "expect --standard display",
    "curve.json": f"curve --scene 4 {DISPLAY} --format json",
    "curve.csv": "curve --scene 5 --sdr --format csv",
    "pixel.csv": f"pixel --scene 5 {DISPLAY} 477 550 622 --format csv",
    "pixel.json": "pixel --scene 2 --sdr --transfer hlg 477 550 622 --format json",
    "lut.csv": f"lut --scene 6 {DISPLAY} --table gain --bits 16 --format csv",
    "lut.cube": f"lut --scene 5 {DISPLAY} --points 5 --format cube",
    **{f"plan-{standard}.csv": f"plan --standard {standard}"
       for standard in ("display", "mobile", "projector", "dci")},
    "plan.json": f"plan --standard display --interfaces file,hdmi {DISPLAY} --format json",
    "check.csv": f"{SHEET} --format csv",
    "check.json": f"{SHEET} --format json",
    "check-html": f"{SHEET} --format html",
    "check-failing.csv": f"{SHEET.replace('0.05', '0.5')} --format csv",
    "check-stored.csv":
        f"check tests/data/formats/sheet-v1.csv --standard display {DISPLAY} --format csv",
    "check-empty.csv": "check @plan-projector.csv --standard projector --peak 300 --format csv",
    "check-dci.csv": "check fuzz/corpus/readings/dci-utf16 --standard dci --device projector "
                     "--room review --format csv",
    "edid.json": f"edid fuzz/corpus/edid/binary {DISPLAY} --format json",
    "edid.csv": "edid fuzz/corpus/edid/xrandr --peak 1 --format csv",
    "pattern-list.csv": "pattern --standard display --list --format csv",
    "pattern.y4m": "pattern --standard display scene5/sky --size 256x144 --frames 2",
    "pattern-stripes.y4m": "pattern --standard display stripes --size 256x144",
    "pattern.tif": "pattern --standard dci red-1 --size 64x32",
    "map.near": f"map @pattern.y4m --scene 5 --transfer pq {DISPLAY}",
    "map-sdr.near": "map @pattern.y4m --scene 2 --transfer hlg --sdr",
    "analyze.json": "analyze @pattern.y4m --transfer pq",
    **{f"{command}-{path.replace('/', '-')}.json": f"{command} fuzz/corpus/{path} --format json"
       for command in ("info", "extract") for path in ("stream/hevc", "mp4/fragments", "ts/188")},
    "info-stored.json": "info tests/data/formats/metadata-v1.json --format json",
    "info-foreign": "info LICENSE",
    "extract-stored.json": "extract tests/data/formats/metadata-v1.json",
    "extract.bin": "extract fuzz/corpus/stream/hevc --format bin",
    "inject.hevc": "inject fuzz/corpus/stream/hevc --scene 4",
    "inject-list.hevc": "inject @inject.hevc -j tests/data/formats/metadata-v1.json",
    "remove.hevc": "remove @inject.hevc",
    "plot": "plot @inject.hevc",
    "dci-playlist.csv": "dci check fuzz/corpus/dci_file/playlist --format csv",
    "dci-track.json": "dci check fuzz/corpus/dci_file/track --format json",
    "dci-encode.json": "dci encode 2000 1000 500 --format json",
    "dci-decode.csv": "dci decode 2524 2546 2583 --format csv",
    "dci-decode.tif": "dci decode @pattern.tif",
    "dci-encode.tif": "dci encode @dci-decode.tif",
    "dci-volume.csv": "dci volume @pattern.tif --format csv",
    "dci-outside.json": "dci volume 4000 4000 4000 --format json",
    "curve-sdr.json": "curve --scene 1 --sdr -o OUT",
    "lut-written.cube": "lut --scene 2 --sdr --points 3 -o OUT",
    "check-written.json": f"{SHEET} -o OUT",
    "pattern-metadata.json": "pattern --standard display scene5/sky --frames 2 -j OUT",
    "pattern-written.tif": "pattern --standard dci red-1 --size 64x32 -o OUT",
    "map-written.near": f"map @pattern-stripes.y4m --scene 6 --transfer pq {DISPLAY} -o OUT",
    "analyze-hlg.json": "analyze @pattern-stripes.y4m --transfer hlg --mastering 1000 -o OUT",
    "remove-written.hevc": "remove fuzz/corpus/stream/hevc -o OUT",
    "plot-stored": "plot tests/data/formats/metadata.bin",
    **{f"{command}-no-metadata": f"{command} @remove.hevc"
       for command in ("info", "extract", "plot")},
    **{f"{line.split(' LICENSE')[0].replace(' ', '-')}-bad-input": line for line in (
        "analyze LICENSE --transfer pq", f"check LICENSE --standard display {DISPLAY}",
        "dci check LICENSE", "dci decode LICENSE", "dci encode LICENSE", "dci volume LICENSE",
        "edid LICENSE", "extract LICENSE", "inject LICENSE --scene 1", "plot LICENSE",
        "map LICENSE --scene 1 --transfer pq --sdr", "remove LICENSE")},
    **{f"{command}-no-options": command
       for command in ("curve", "lut", "pattern", "pixel", "plan")},
}

RECORD = f"plan --record --standard display --interfaces file,hdmi --adaptation both {DISPLAY}"
SMALL_REEL = "--only scene5,white,gamut --size 128x72 --rate 5 -o OUT"
STORED = "tests/data/formats"
CASES_OF_1_1 = {
    "expect-text.csv": "expect --standard mobile --peak 600 --black 0.05 --variant text "
                       "--format csv",
    "curve-text.json": "curve --scene 5 --peak 500 --black 0.1 --variant text --format json",
    "curve-integer.json": f"curve --scene 4 {DISPLAY} --integer --format json",
    **{f"lut-integer-{table}.csv":
       f"lut --scene 5 {DISPLAY} --integer --table {table} --bits 16 --format csv"
       for table in ("tone", "gain", "saturation")},
    "record.csv": RECORD,
    "record.xlsx": f"{RECORD} -o OUT",
    "record-chinese.csv": f"{RECORD} --language zh",
    "record-dci.csv": "plan --record --standard dci --device projector --room review",
    "plan.xlsx": f"plan --standard projector {DISPLAY} --format xlsx",
    "check-record.json": "check @record.csv --format json",
    "check-workbook.csv": "check @record.xlsx --format csv",
    "check-chinese.json": "check @record-chinese.csv --language zh --format json",
    "check-stored-record.json": f"check {STORED}/sheet-v2.csv --format json",
    "check-stored-workbook.json": f"check {STORED}/sheet-v2.xlsx --format json",
    "check-text.csv": f"{SHEET} --variant text --format csv",
    "reel.folder": f"reel --standard display --interfaces file {DISPLAY} {SMALL_REEL}",
    "reel-mobile.folder": f"reel --standard mobile --peak 600 {SMALL_REEL}",
    "measure.folder": "measure OUT=@reel.folder --meter simulated --unattended",
    "check-measured.json": "check @measure.folder/sheet.csv --format json",
    "pattern-video": "pattern --standard display scene5/sky --size 128x72 --frames 2 --format mp4 "
                     "-o OUT",
    "kit.csv": "kit",
    "kit-text.json": "kit --variant text --format json",
    "compare.json": "compare @kit.csv --format json",
    "compare-partial.csv": "compare fuzz/corpus/answers/plain --format csv",
    "compare-pictures.json": "compare @map.near --source @pattern.y4m --scene 5 --transfer pq "
                             f"{DISPLAY} --format json",
    "compare-other-pictures.csv": "compare @map.near --source @pattern.y4m --scene 2 "
                                  f"--transfer pq {DISPLAY} --format csv",
    "analyze-crop.json": "analyze tests/data/video/letterbox.y4m --transfer pq --crop 32:16:8:8",
    **{f"{command}-matroska.json": f"{command} tests/data/video/vivid.mkv --format json"
       for command in ("info", "extract")},
    "inject.mp4": "inject tests/data/video/source-24fps.mp4 --scene 4 -o OUT",
    "inject-fragments.mp4": "inject tests/data/video/gpac-fragmented.mp4 --scene 2 -o OUT",
    "inject-retimed.hevc": "inject tests/data/video/interpolated-48fps.hevc -j @inject.mp4 "
                           "--retime",
    "remove.mp4": "remove @inject.mp4 -o OUT",
    "compare-bad-input": "compare LICENSE",
    "measure-bad-input": "measure LICENSE --meter simulated",
    **{f"{command}-no-options": command for command in ("reel", "measure", "compare")},
}

# By the release that first had them. A release is run on its own and on the earlier ones.
CASES = {"1.0": FIRST_CASES, "1.1": CASES_OF_1_1}
