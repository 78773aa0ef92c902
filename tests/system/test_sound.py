"""What BASIC's sound statements put in the --wav file, and PLAY's queues."""

import array
import unittest
import wave

from harness import ProgramTest

RATE = 44100


def pitch(samples):
    """Of a square wave, from its rising edges."""
    top = max(samples) / 2
    edges = [i for i in range(1, len(samples)) if samples[i - 1] < top <= samples[i]]
    return (len(edges) - 1) * RATE / (edges[-1] - edges[0])


def sounding(samples):
    """From the first edge to the last."""
    edges = [i for i in range(2, len(samples)) if abs(samples[i] - samples[i - 2]) > 50]
    return samples[edges[0]:edges[-1]]


class SoundTest(ProgramTest):
    def record(self, *arguments, typed=""):
        self.basic(typed, "--wav", "out.wav", *arguments)
        with wave.open(str(self.folder / "out.wav")) as file:
            self.assertEqual((file.getframerate(), file.getsampwidth()), (RATE, 2))
            return array.array("h", file.readframes(file.getnframes()))[::file.getnchannels()]

    def test_concert_pitch_for_a_whole_note_at_either_frame_rate(self):
        for region in "us", "eu":
            with self.subTest(region):
                note = sounding(self.record("--region", region, "-e", 'PLAY "O4A1"'))
                self.assertAlmostEqual(pitch(note[RATE // 4:-RATE // 4]), 440, delta=0.5)
                self.assertAlmostEqual(len(note) / RATE, 2, delta=0.02)

    def test_beep(self):
        beep = sounding(self.record("-e", "BEEP:FOR I=1 TO 100:NEXT"))
        self.assertAlmostEqual(pitch(beep[RATE // 50:]), 1316, delta=10)

    def test_a_note_is_queued_as_the_original_queues_it(self):
        typed = 'PLAY "C":FOR I=1 TO 6:PRINT HEX$(PEEK(&HF975+I));" ";:NEXT\n'
        self.assertEqual(self.basic(typed).split(), "60 1E 88 1 AC FF".split())

    def test_temporary_strings_do_not_overwrite_each_other(self):
        typed = 'A$="C":PLAY "O2"+A$,"O6"+A$:PRINT PEEK(&HFB50);PEEK(&HFB75)\n'
        self.assertEqual(self.basic(typed).split(), ["2", "6"])

    def test_faults_in_variables(self):
        for line, message in [('A$="XA$;":PLAY A$', "Out of memory"), ('PLAY "XA;"', "Type mismatch"),
                              ('PLAY "V=A$;"', "Type mismatch"), ('A=4E4:PLAY "M=A;"', "Overflow"),
                              ('PLAY "V=A(1+1);"', "Syntax error"), ('PLAY "V=A"', "Illegal function call"),
                              ('PLAY "C=A;"', "Illegal function call"), ('PLAY "X1;"', "Illegal function call")]:
            with self.subTest(line):
                self.assertEqual(self.ttymsx("-e", line).stderr.strip(), message)

    def test_a_state_saved_while_play_waits_goes_on_with_the_same_samples(self):
        self.write("tune.bas", '10 A$=STRING$(40,"C")+"DEFG":B$="L16XA$;O5XA$;":PLAY "XB$;XB$;","S10M900L8XA$;"\n')
        whole = self.record("tune.bas", "--frames", 900)
        first = self.record("tune.bas", "--frames", 300, "--save-state", "state")
        rest = self.record("tune.bas", "--frames", 600, "--load-state", "state")
        self.assertAlmostEqual(len(first) / RATE, 5, delta=0.1)
        self.assertTrue(first + rest == whole)


if __name__ == "__main__":
    unittest.main()
