import {
  type Connection,
  type ConnectionOptions,
  ErrorCodes,
  Message,
  ResponseError,
} from "vscode-languageserver";

const REFUSE = "floatlens/refuse";

type Stage = "waiting" | "running" | "shut down";

/** Makes a connection that takes nothing but `initialize` at first, and nothing but `exit` after `shutdown`. */
export function withLifecycle(connect: (options: ConnectionOptions) => Connection): Connection {
  let stage: Stage = "waiting";
  const isInTurn = (method: string): boolean => stage === (method === "initialize" ? "waiting" : "running");

  const connection = connect({
    messageStrategy: {
      handleMessage(message, next) {
        if (Message.isNotification(message))
          return message.method === "exit" || isInTurn(message.method) ? next(message) : undefined;
        if (!Message.isRequest(message)) return next(message);
        // Only a handler can answer, so the request goes to one that refuses.
        const refusal = { ...message, method: REFUSE, params: {} };
        if (!isInTurn(message.method)) return next(refusal);
        stage = message.method === "shutdown" ? "shut down" : "running";
        return next(message);
      },
    },
  });
  connection.onRequest(REFUSE, () =>
    stage === "waiting"
      ? new ResponseError(ErrorCodes.ServerNotInitialized, "The first request must be initialize.")
      : new ResponseError(ErrorCodes.InvalidRequest, `The server is already ${stage}.`),
  );
  return connection;
}
