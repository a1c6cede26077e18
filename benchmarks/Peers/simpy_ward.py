"""SimulatorSpeed's model in SimPy. Prints the patients simulated each second."""
import random
import time

import simpy

clock = simpy.Environment()
ward = simpy.PriorityResource(clock, capacity=40)
patients = 0


def visit(priority, mean_patience):
    with ward.request(priority) as bed:
        yield bed if mean_patience is None else bed | clock.timeout(random.expovariate(1 / mean_patience))
        if bed.triggered:
            yield clock.timeout(random.expovariate(1 / 4))


def door(per_hour, *patient):
    global patients
    while True:
        yield clock.timeout(random.expovariate(per_hour))
        patients += 1
        clock.process(visit(*patient))


clock.process(door(4, 0, None))
clock.process(door(6, 1, 3))
began = time.perf_counter()
clock.run(until=15_000)
print(patients / (time.perf_counter() - began))
