package org.ikrige;

/** A back end that was asked for by name cannot run here. The message says why. */
public final class BackendUnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Makes an exception whose message gives the cause and the remedy. */
  public BackendUnavailableException(String message) {
    super(message);
  }
}
