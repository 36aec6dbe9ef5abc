#include "signals/standards/questions.h"

#include "signals/standards/standard_set.h"

#define STRIPES_TIMING "look after 30 s"

/* Each is worded so that yes passes. */
static const question questions[] = {
    {FIXED, "interface", "Main interface", "7.1",
     "Does the main interface (file, stream or HDMI) show the colour bars properly?",
     .pattern = "bars", .scope = SCOPE_UNNAMED},
    {FIXED, "interface/file", "File input", "7.1",
     "Does the file input show the colour bars properly?", .pattern = "bars", .scope = SCOPE_FILE},
    {FIXED, "interface/stream", "Stream input", "7.1",
     "Does the stream input show the colour bars properly?", .pattern = "bars",
     .scope = SCOPE_STREAM},
    {FIXED, "interface/hdmi", "HDMI input", "7.1",
     "Does the HDMI input show the colour bars properly?", .pattern = "bars", .scope = SCOPE_HDMI},
    {MOBILE, "player", "Player", "7.1",
     "Does a player on the device show the HDR Vivid colour bars properly? Use the built-in one, "
     "or record which other was used.",
     .pattern = "bars"},

    {DISPLAY, "format", "Signal formats", "7.2",
     "Are the colour bars shown properly at 3840x2160 progressive, at both 50 and 60 Hz, in 10-bit "
     "BT.2020 with HDR Vivid metadata, in both PQ and HLG (pattern bars/hlg)?",
     .pattern = "bars", .flags = QUESTION_REPEATS},
    {MOBILE, "format", "Signal formats", "7.2",
     "Are the colour bars shown properly at 1920x1080 progressive, at both 50 and 60 Hz, in 10-bit "
     "BT.2020 with HDR Vivid metadata and the transfer function of GY/T 315-2018 (4.4)?",
     .pattern = "bars"},
    {PROJECTOR, "format", "Signal formats", "7.2",
     "Are the colour bars shown properly at 3840x2160 or 7680x4320 progressive, at 50 Hz, in "
     "10-bit BT.2020 with HDR Vivid metadata, in both PQ and HLG (pattern bars/hlg)?",
     .pattern = "bars", .flags = QUESTION_REPEATS},

    {DISPLAY | MOBILE, "decoding", "Decoding", "7.3",
     "Do HDR Vivid streams in a format such as HEVC or AVS2 play properly?",
     .scope = SCOPE_DECODER},
    {PROJECTOR, "decoding", "Decoding", "7.3",
     "Do HDR Vivid streams in a format such as HEVC, AVS2 or AVS3 play properly?",
     .scope = SCOPE_DECODER},

    {FIXED, "auto_adaptation", "Automatic adaptation", "7.4.1",
     "With factory settings, change from another signal to HDR Vivid. Does the device adapt by "
     "itself, and say so?",
     .scope = SCOPE_LIVE, .flags = QUESTION_REPEATS},
    {MOBILE, "auto_adaptation", "Automatic adaptation", "7.4.1",
     "With factory settings, do the HDR Vivid colour bars put the device in its HDR Vivid mode?",
     .pattern = "bars"},

    {FIXED, "logo", "Logo with HDR Vivid", "7.4.2",
     "With an HDR Vivid signal, is the logo or name of UWA-TC-HDR-302 shown once by itself for at "
     "least 3 s, or else in a menu?",
     .pattern = "bars", .flags = QUESTION_REPEATS},
    {MOBILE, "logo", "Signal identification", "7.4.2",
     "While an HDR Vivid stream plays, can a menu or some other means tell that it is HDR Vivid?",
     .pattern = "bars"},
    {FIXED, "logo_absent", "No logo without HDR Vivid", "5.4",
     "Does the logo stay away when the signal is not HDR Vivid, and when the device is not in its "
     "HDR Vivid mode?",
     .flags = QUESTION_REPEATS},
    {FIXED, "switching", "Switching between formats", "7.4.3",
     "Switch between HDR Vivid and each of SDR, PQ and HLG video, and record what you see. Does "
     "the picture stay steady, with no flicker, blanking or other fault?",
     .flags = QUESTION_REPEATS},

    {DISPLAY, "bit_depth", "Bit depth", NULL,
     "How many bits are shown? Write 10 if the second stripe is a smooth gradient or has more than "
     "4 steps, else 8. If you cannot tell, write 10 if you can make out the 4 steps of the fourth "
     "stripe but no steps in the second, else 8.",
     "stripes", STRIPES_TIMING, .flags = QUESTION_IN_BITS},
    {MOBILE, "bit_depth", "Bit depth", NULL,
     "How many bits are shown? Write 5, for fewer than 6, if under half of the third stripe's "
     "steps are clear. Otherwise write 6 if you cannot make out the 4 steps of the fourth stripe. "
     "Otherwise write 10 if the second stripe is a smooth gradient or has 5 or more steps, else 8.",
     "stripes", STRIPES_TIMING, .flags = QUESTION_IN_BITS},
    {PROJECTOR, "bit_depth", "Bit depth", NULL,
     "How many bits are shown? Write 10 if the second stripe has more than 4 steps, and 8 if it "
     "has 4. If it is a smooth gradient, write 10 if you can make out the 4 steps of the fourth "
     "stripe, else 8. With fewer than 4 steps it does not reach 8: write 7.",
     "stripes", STRIPES_TIMING, .flags = QUESTION_IN_BITS},

    {FIXED, "sync", "Metadata synchronisation", "7.6.3",
     "Is the window steady, with no visible flicker, in each of the patterns sync/1, sync/2 and "
     "sync/3?",
     "sync/1", "watch each for at least 10 s", .flags = QUESTION_REPEATS | QUESTION_ON_SYNC},
    {MOBILE, "sync", "Metadata synchronisation", "7.6.3",
     "Is the window steady, with no visible flicker?", .pattern = "sync/1",
     .flags = QUESTION_ON_SYNC},

    {FIXED, "edid", "HDMI EDID", "7.6.4",
     "Does the EDID have an HDR Vivid block that offers a mode, with the declared luminances if it "
     "offers monitor mode and zeros if not? Leave this empty if you give the check the EDID.",
     .scope = SCOPE_EDID},
    {FIXED, "adaptation_mode", "Adaptation mode", "7.4.4",
     "Does the EDID offer receiver mode, monitor mode or both? Leave this empty if you give the "
     "check the EDID.",
     .scope = SCOPE_EDID},

    {DCI, "sdr_mode", "SDR mode", "8.1.1",
     "In SDR mode, does the display meet SMPTE ST 431-1, and the grey scale of RP 431-2 down to "
     "its black level?",
     .scope = SCOPE_ALWAYS},
    {DCI, "hdr_mode", "HDR mode", "8.1.2",
     "Does a package with both HDR flags, in playlist and picture track, play in HDR mode?",
     .scope = SCOPE_ALWAYS},
    {DCI, "format", "2D formats", "8.1.2",
     "Does 2D HDR play in 2K at 24, 48, 60, 96 and 120 frames a second, and in 4K at 24, 48 and "
     "60?",
     .scope = SCOPE_ALWAYS},
    {DCI, "format_3d", "3D formats, if any", "8.1.2",
     "Does 3D HDR play in 2K at all of 24, 48 and 60 frames a second? Write n/a if the display "
     "offers no 3D HDR.",
     .flags = QUESTION_OPTIONAL},
    {DCI, "grey_tracking", "Grey scale tracking", "B.1",
     "Do both step scales (patterns steps/grey and steps/dark) look neutral throughout?",
     .pattern = "steps/grey", .flags = QUESTION_ADVISORY},
    {DCI, "contouring", "Contouring", "B.2",
     "Are the patterns ramp/1, ramp/2, ramp/3 and fade free of visible steps and of colour?",
     .pattern = "ramp/1", .flags = QUESTION_ADVISORY},
};

const question *vivid_question_at(uint32_t standard, size_t index)
{
    for (size_t i = 0; i < COUNT_OF(questions); i++) {
        if (set_has(questions[i].standards, standard) && index-- == 0) {
            return &questions[i];
        }
    }
    return NULL;
}
