package org.insep.protege;

import org.insep.GatewayChecker;
import org.insep.InseparabilityChecker;
import org.protege.editor.core.prefs.Preferences;
import org.protege.editor.core.prefs.PreferencesManager;

/** How to reach insep's Python side. */
final class Settings {
    /** It is a secret, and good for one run of the gateway only, so it never goes to disk. */
    private static volatile String rememberedToken = "";

    final boolean ownGateway;
    final String executable;
    final int port;
    final String token;

    Settings(boolean ownGateway, String executable, int port, String token) {
        this.ownGateway = ownGateway;
        this.executable = executable.strip();
        this.port = port;
        this.token = token;
    }

    static Settings load() {
        Preferences stored = store();
        return new Settings(
                stored.getBoolean("ownGateway", true),
                stored.getString("executable", ""),
                stored.getInt("port", 0),
                rememberedToken);
    }

    void save() {
        Preferences stored = store();
        stored.putBoolean("ownGateway", ownGateway);
        stored.putString("executable", executable);
        stored.putInt("port", port);
        rememberedToken = token;
    }

    InseparabilityChecker checker() {
        if (ownGateway) {
            return executable.isEmpty() ? new GatewayChecker() : GatewayChecker.withExecutable(executable);
        }
        if (port == 0 || token.isBlank()) {
            throw new Problem("Enter the port and the token that `insep serve` printed in Preferences, under insep.");
        }
        return GatewayChecker.withGateway(port, token);
    }

    private static Preferences store() {
        return PreferencesManager.getInstance().getPreferencesForSet("org.insep", "gateway");
    }
}
