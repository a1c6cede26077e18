"""Reads a file of HL7 messages with python-hl7, takes the fields that the engine takes, and prints messages a second."""
import sys
import time

import hl7

with open(sys.argv[1], newline="") as file:
    messages = hl7.split_file(file.read())[:3000]

start = time.perf_counter()
for text in messages:
    message = hl7.parse(text)
    taken = [message["MSH.F9.R1.C2"], message["EVN.F2"], message["PV1.F3.R1.C1"], message["PV1.F19"], message["OBX.F5"]]
print(len(messages) / (time.perf_counter() - start))
