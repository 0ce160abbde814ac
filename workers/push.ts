// The worker of "Push it yourself", which must answer at every frame whatever the lab is computing.
import { expose } from 'comlink';
import { prepareRig, type PushSettings, type RigOutline } from '../src/studies/push/rig';
import { type PushSamples, PushSession } from '../src/studies/push/session';
import { receive, type Shipment } from './shipment';

let session: PushSession;

const push = {
  /** Starts from rest. */
  async start(shipment: Shipment, settings: PushSettings): Promise<RigOutline> {
    const rig = await prepareRig(receive(shipment), settings);
    session = new PushSession(rig);
    return rig.outline;
  },
  advance: (forces: number[]): PushSamples => session.advance(forces),
};

export type PushWorker = typeof push;

expose(push);
