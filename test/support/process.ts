import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { packagePath } from '../../src/system/paths.js';

export interface Exit {
  status: number | null;
  signal: string | null;
  stdout: string;
  stderr: string;
}

/** The built `larder` command as a real process. Benchmarks use it too, so it knows nothing of vitest. */
export class LarderProcess {
  stdout = '';
  stderr = '';
  readonly child: ChildProcess;
  /** Settles once the process, and any child that shares its output, has ended. */
  readonly exited: Promise<Exit>;

  /** `options.env` is added to the environment, from which the developer's own settings are taken out. */
  constructor(args: string[], options: SpawnOptions = {}) {
    const inherited = Object.entries(process.env).filter(([name]) => !/^(LARDER_|DATABASE_URL$)/.test(name));
    this.child = spawn(process.execPath, [packagePath('bin/larder.js'), ...args], {
      ...options,
      env: { ...Object.fromEntries(inherited), ...options.env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    this.child.stdout!.setEncoding('utf8').on('data', (text) => (this.stdout += text));
    this.child.stderr!.setEncoding('utf8').on('data', (text) => (this.stderr += text));
    this.exited = new Promise((resolve) =>
      this.child.on('close', (status, signal) =>
        resolve({ status, signal, stdout: this.stdout, stderr: this.stderr }),
      ),
    );
  }

  /** Waits for the output to match, and fails if the process ends first. */
  printed(pattern: RegExp, stream: 'stdout' | 'stderr' = 'stdout') {
    return new Promise<RegExpExecArray>((resolve, reject) => {
      const look = () => {
        const match = pattern.exec(this[stream]);
        if (match) resolve(match);
      };
      look();
      this.child[stream]!.on('data', look);
      void this.exited.then(() =>
        reject(new Error(`larder ended without printing ${pattern}:\n${this.stderr}`)),
      );
    });
  }

  /** Of `larder serve`, once it is ready. */
  async origin() {
    return (await this.printed(/ready at (http:\/\/[^/\s]+)/))[1];
  }

  stop(signal: NodeJS.Signals = 'SIGTERM') {
    this.child.kill(signal);
    this.child.kill('SIGCONT');
    return this.exited;
  }
}
